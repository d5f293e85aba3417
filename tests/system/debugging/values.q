# Values of every kind, for gdb to show.
class Point { constructor (this, x) { this.x = x } }
function fail(depth) {
    if depth > 0 { fail(depth - 1) }
    throw "far down"
}
function show(name, items, p) {
    table = {"a" = null, "b" = [show, true, 0.1]}
    through 0:12 as i { p["f" + string(i)] = i }
    long = "ab" * 1000
    first = long + "😀"
    rope = long + "!" + long
    slice = ("c" + first).split("c")[1]
    many = [0] * 1000000
    print(name) # Stop here.
}
show("ana 😀", [1, 2, 3], Point(4))
try { fail(1) } catch as e { print(e) }
