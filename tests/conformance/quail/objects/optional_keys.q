# Hot code knows which of the dicts that it has met lack a key, and must still see all that can stand in for one.
function width(o) { return o.w }
function area(o) { return (o.w || 1) * (o.h || 2) + (o.pad || 0) }
function sized(o) { return o.size != null and o.table != null }
function warm() {
    total = 0
    through 0:4000 as i {
        total += area({"w" = i % 5 + 1}) + area({"h" = 3, "pad" = 1}) + area({}) + area({"pad" = 2, "w" = 4})
        if width({"h" = i}) == null and sized({"h" = i}) { total += 1 }
    }
    return total
}
print(warm())
grown = {"h" = 3, "pad" = 1}
grown["w"] = 10
shrunk = {"pad" = 2, "w" = 4}
shrunk.clear()
print(area(grown), area(shrunk), area({"w" = 2, "h" = 2, "pad" = 2}), area({"w" = null}), width([1]), width(5))
print(warm())
fielded = {"h" = 3}
fielded.w = 7
print(width(fielded), width({"h" = 3}))
class Sheet like Dict { w = 8 }
print(width(Sheet()), warm())
kind = Dict
kind.w = 9
print(width({"h" = 3}), width({}), width({"w" = 1}), warm())
Object.pad = 100
print(area({"w" = 1}), warm())
