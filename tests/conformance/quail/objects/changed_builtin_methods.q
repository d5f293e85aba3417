# A built-in method gives way to any store that hides or replaces it, in the middle of a hot loop too.
function attempt(action) { try { print(action()) } catch as fault { print(fault.message) } }
function set(owner, key, value) { owner[key] = value }
items = [1, 2, 3]
total = 0
through 0:20000 as i {
    if i == 15000 { set(items, "si" + "ze", (this) -> 0.5) }
    total += items.size()
}
print(total, [1].size())

class Marker { method mark(this, value) { this.pop = value } }
stack = [1]
Marker.mark(stack, "data")
attempt(() -> stack.pop())
Marker.mark(stack, () -> "function")
attempt(() -> stack.pop())

fields = {"reversed" = (this) -> "merged"}
print(([1, 2] % fields).reversed(), [1, 2].reversed())
set(""["_object" + "Prototype"], "cha" + "rs", (this) -> "class")
print("ab".chars())
set([Dict][0], "ke" + "ys", 7)
attempt(() -> {return {"a" = 1}.keys()})

class Tally like []["_object" + "Prototype"] { method count(this, needle) { return "derived" } }
print(Tally().count(1), [1].count(1))
