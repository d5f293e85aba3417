class Tally {
    print("runs last:", count, twice(2))
    count = 0
    static function twice(n) n * 2
    method note(this) { count += 1; return [count, added] }
    method kind(this, x) { return "any" }
    method kind(this, num x) { return "number" }
}
Tally.added = "later"
tally = Tally()
print(tally.note(), Tally.count, tally.kind(1), tally.kind("s"), tally.twice(n = 3))
class Child like Tally { method peek(this) { return count } }
print(Child().peek(), Child._superClass._className, Object._superClass, Child._isInheritable)
function swap() { Tally.note = (this) -> "replaced" }
through 0:2 as i { print(tally.note()); swap() }
function labelled(class_, label) { return class_ % {"label" = label} }
@labelled("tagged")
class Point { constructor (this, x = 1, y = 2) { this.sum = x + y } }
print(Point.label, Point(y = 5).sum)
class Walk {
    method _iterate(this) { this.left = 2 }
    method _next(this) {
        if this.left == 0 { throw IterationStopException() }
        this.left -= 1
        return [this.left, "x"]
    }
    method _subscriptStartEndStep(this, a, b, s) { return [a, b, s] }
    method _and(this, other) { return "and" }
    override <<(this, other) { return "shifted" }
}
print([n for n, x in Walk()], Walk()[:1:], Walk() && 1, Walk() << 1, 1 instanceof 1, tally instanceof tally)
