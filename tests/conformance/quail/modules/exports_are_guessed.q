# A call through a library guesses the definition of that name, and must notice when it is another.
use "shapes_library.q" = shapes
if false { class Never { method area(this, w = 1) { return w } } }
Point = shapes.Point
function show() {
    seen = null
    through 0:1000 as i { seen = [shapes.area(3), shapes.area(h = 1, w = 4), shapes.Point(1).y, Point(y = 2).y] }
    print(seen, shapes.unlisted())
}
show()
print(shapes.area.note)
Point._constructor = (this, x, y = "new") -> { this.y = y }
shapes.area = (h, w = 10) -> h + w
show()
class Other { method area(this, w, h = 7) { return h } }
shapes = Other()
shapes.Point = Point
shapes.unlisted = (this) -> this._className
show()
try { shapes.missing() } catch as e { print(e.message) }

class Holder { constructor (this, action) { this.action = action } }
class Tools { static method twice(n) { return n * 2 } }
for action in [(this, n) -> n + 1, Tools.twice, Point, 5, null] {
    try { print(Holder(action).action(4) == 8, {"action" = action}.action(1, 2) == 3) } catch as e { print(e.message) }
}

class Base { count = 1 }
class Middle like Base { }
class Leaf like Middle { }
through 0:3 as i { print(Leaf.count); [Middle, Leaf, Base][i].count = i + 10 }
