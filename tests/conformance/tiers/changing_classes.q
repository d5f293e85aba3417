# Classes change while hot code relies on their shapes.
class Shape { constructor (this, side) { this.side = side }
  method area(this) { return this.side * this.side } }
class Tile like Shape { }
function change(i) {
    if i == 30000 { Shape.area = (this) -> return this.side + 1 }
    if i == 40000 { Tile.area = (this) -> return 100 }
    if i == 50000 { tile.area = (this) -> return 7 }
    if i == 60000 { Shape._get_side = (this) -> return 9 }
    if i == 70000 { Shape._set_side = (this, v) -> { sets_seen += 1 } }
    if i > 80000 { Shape.other = (this) -> return i }
}
sets_seen = 0
tile = Tile(3)
total = 0
through 0:110000 as i {
    change(i)
    total += tile.area() + Shape(2).area() + tile.side
    if i % 10000 == 0 { put(total, "") }
}
print(total, sets_seen)
