# Each change comes after the operators that it concerns have run many times.
class Money {
    constructor (this, n) { this.n = n }
    override + (this, other) { return this.n + other }
    override == (this, other) { return this.n == other }
    override index (this, i) { return this.n * i }
    override setIndex (this, i, value) { this.n = value }
    override num (this) { return this.n }
    method _contains(this, item) { return item < this.n }
    gets twice (this) { return this.n * 2 }
    sets twice (this, value) { this.n = value / 2 }
}
class Coin like Money { }
class Plain { }
class Caller { override call (this, positional, keywords) { return positional } }
function add(a, b) { try { return a + b } catch as e { return "refused" } }
values = [Money(1), Coin(2), Coin(3), Plain(), 5, "s"]
function show(title) {
    seen = []
    through 0:1000 as i {
        seen = []
        for v in values { seen.add(add(v, 10)); seen.add(v == 2) }
    }
    print(title, seen)
}
show("at first")
Coin._add = (this, other) -> "coin"
show("overridden")
values[2]._add = (this, other) -> "own"
show("on one instance")
Plain._add = (this, other, more = "default") -> more
Plain._eq = (this, other) -> true
show("added")
Money._add = Caller()
show("an object that can be called")
Coin._add = 7
Money._eq = null
show("data")

caller = Caller()
through 0:1000 as i { called = caller(i, 2, k = 3) }
Caller._call = (this, positional, keywords) -> keywords
print(called, caller(1, k = 3), [caller][0]())

m = Money(4)
through 0:1000 as i { m[0] = i; m.twice = m.twice + 2 }
print(m[2], num(m), 3 in m, 3000 in m, m.twice)
m._set_twice = (this, value) -> print("own setter", value)
m.twice = 1
p = Plain()
p.twice = 5
print(m.twice, p.twice)
