# Calls that need no binder once they are hot: too few or many arguments, overloads, built-ins and added methods.
function attempt(f) {
    try { print(f()) } catch as e { print(e._className) }
}
function with_two(f, x) { return f(x, 2) }
function maker(k) { return (a, rest...) -> [a + k, rest] }
callees = [maker(1), (all...) -> all, (a) -> a, (a, b, c, rest...) -> [c, rest], (a, b, c = 7) -> c]
for f in callees {
    through 0:300 as i { with_two(f, i) }
    print(with_two(f, "x"))
}
print(with_two((rest..., last) -> [rest, last], 1))
attempt(() -> with_two((a, b, num c) -> c, 1))

# A call between the definitions meets only those that have run.
function show(x) { return "any" }
function shown(x) { return show(x) }
print(shown(1))
function show(num x) { return "num" }
print(shown(1), shown("a"))
function show(string x, num width = 4) { return "string " + width }
function show(list x, rest...) { return rest }
class Price like Number {}
through 0:300 as i { shown(i) }
print([shown(value) for value in [1, "a", [], null, Price()]])
print(show(), show("a", 2), show("a", "b"), show([], 1, 2), show("a", width = 3))
function part(x) { return "any" }
if callees.size() == 0 {
    function part(num x) { return "num" }
}
function part(string x) { return "string" }
print(part(1), part("a"))

function apply(f, x) { return f(x) }
through 0:300 as i { apply(abs, -i) }
held = abs
print(apply(abs, -3), held == abs, held(-1, 5), apply(held, Price()))
attempt(() -> apply(abs, "a"))
attempt(() -> held())

class Stack like List { method second(this) { return "stack" } }
List.second = (this) -> this[1]
Object.described = (this) -> "object"
function second(x) { return x.second() }
function described(x) { return x.described() }
through 0:300 as i { second([1, i]) }
through 0:300 as i { described("a") }
own = [1, 2]
own.second = (this) -> "own"
String.described = (this) -> "string"
print(second([1, 2]), second(own), second(Stack()), described("a"), described(1))
List.second = 5
attempt(() -> second([1, 2]))

# Stores through a class in a variable.
class Base { count = 0 }
class Derived like Base {}
function count_in(kind) { kind.count += 1 }
through 0:300 as i { for kind in [Base, Derived] { count_in(kind) } }
print(Base.count, Derived.count)

# The fields of a dict, until its class, an entry or a hook has them.
hero = {}
hero.hp = 0
function heal(who) {
    who.hp = who.hp + 1
    return who.hp
}
through 0:300 as i { heal(hero) }
twin = copy(hero)
other = {}
other.mp = 1
Dict.hp = 10
print(heal(twin), heal(twin), heal(hero), heal(other), heal({}), hero.size())
hero["h" + "p"] = 50
print(heal(hero), hero.table(), hero)
twin._get_hp = (this) -> -1
print(heal(twin), heal(other))

function tick() { tick.ticks = (tick.ticks || 0) + 1 }
through 0:300 as i { tick() }
print(tick.ticks)
Func._set_ticks = (this, value) -> print("hook", value)
tick()
