class Point { constructor (this, x, y = 0) { this.x = x; this.y = y } }
function area(w, h = 2) { return w * h }
function unlisted(a = 1) { return a }
area.note = ["kept", "alive"]
return {"Point" = Point, "area" = area, "unlisted" = (a = 5) -> a, "first" = unlisted()}
