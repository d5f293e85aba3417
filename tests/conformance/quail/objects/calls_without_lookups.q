# Calls of a dict's functions, of classes in variables and through `_get`, while what they find changes.
function counter() {
    n = 0
    return {"inc" = (d) -> { n += d }, "get" = () -> n, "size" = (a, b = 5) -> a + b}
}
class Gauge {
    method inc(this, d) { return "gauge " + d }
    static method of(x) { return x + 1 }
}
c = counter()
through 0:300 as i { c.inc(2) }
print(c.get(), c.size(1), c.size(1, b = 2), {"a" = 1}.size())
for owner in [c, Gauge()] { print(owner.inc(1)) }
function swap() {
    c["inc"] = (d) -> "new"
    return 1
}
print(c.inc(swap()), c.inc(1), c.get())

# Classes as values.
class Bare {}
class Stack like List { constructor (this, x) { this.add(x) } }
class Pair { constructor (this, x, y = 7) { this.sum = x + y } }
class Other { static method of(x) { return x * 2 } }
kinds = [Pair, Bare, Stack, (x) -> "function"]
through 0:300 as i { made = [kind(i) for kind in kinds] }
print(made[0].sum, made[1], made[2], made[3])
Pair._constructor = (this, x) -> { this.sum = -x }
print(kinds[0](4).sum)
for owner in [Gauge, Other, Gauge(), Other()] { put(owner.of(10), "") }
print("")
function local_class(step) {
    class Cell {
        made = 0
        constructor (this, x) { this.x = x + step }
        static method of(x) {
            Cell.made += 1
            return Cell(x)
        }
    }
    total = 0
    through 0:200 as i { total += Cell.of(i).x }
    return [total, Cell.made]
}
print(local_class(1), local_class(2))

# A field that objects lack, until the class, the object or a hook has it.
class Node {}
node = Node()
function tag() { return node.tag }
through 0:300 as i { tag() }
print(tag())
Node["t" + "ag"] = "class"
print(tag())
Node._get_tag = (this) -> "hook"
print(tag())

# The general hooks, and the stored fields behind them.
class Logged {
    limit = 3
    method _get(this, name) { return name + "=" + this["value"] + "/" + this["limit"] }
    method _set(this, name, value) { this["value"] = value }
}
logged = Logged()
print(logged.first)
through 0:300 as i { logged.x = i }
for owner in [logged, made[0], {"sum" = 1}] { print(owner.sum) }
logged["_get"] = (this, name) -> "own"
print(logged.sum, Logged().sum)

# Built-in classes.
class Price like Number {}
for value in [1, Price(), Number, "a", made[2], [], null, node] {
    put(value instanceof Number, value instanceof List, value instanceof Null, "")
}
print("")
Number.twice = (this) -> this * 2
function doubled(x) { return x.twice() }
through 0:300 as i { doubled(i) }
Number.twice = (this) -> "again"
print(doubled(4))

# The fields of dicts and functions, until an entry or a hook hides them; and defaults by `||`.
bag = {}
function bump(owner) { owner.count = (owner.count || 0) + 1 }
through 0:300 as i { for owner in [bag, bump] { bump(owner) } }
bag["count"] = 10
bump(bag)
print(bag.count, bump.count, false || 1, null || false, [bag.count, "a"], [bump.count, bag.count])
Func._get_count = (this) -> "hook"
print(bump.count)
