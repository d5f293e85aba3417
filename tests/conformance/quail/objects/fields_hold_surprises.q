# Fields that seem to hold numbers get other values by ways that the compiler cannot follow, and receivers
# turn out to be of other classes. Whatever has happened by then happens once.
class Point {
    constructor (this, x, y) { this.x = x; this.y = y }
    override + (this, other) { return Point(this.x + other.x, this.y + other.y) }
    method visit(this, log) {
        log.visits += 1
        sum = this + Point(1, 2)
        log.visits += 1
        return sum.y * 2
    }
}
class Turned {
    constructor (this, y, x) { this.y = y; this.x = x }
    method visit(this, log) { return (Point(1, 1) + this).x }
}
class Log {
    constructor (this) { this.visits = 0 }
}
function merged(target, fields) { return target % fields }
log = Log()
points = [
    Point(1, 2),
    merged(Point(1, 2), {"y" = "a"}),
    merged(Point(1, 2), {"x" = null}),
    Turned(5, 6),
    Point(3, 4)
]
for point in points {
    before = log.visits
    try {
        print(string(before) + " " + string(point.visit(log)) + " " + string(log.visits))
    } catch as fault {
        print("failed after " + string(log.visits - before))
    }
    print(point.y)
}
