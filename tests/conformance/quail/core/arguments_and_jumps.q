function show(x) { put(x, ""); return x }
function triple(a, b = show("default"), c = []) { c.add(a); return [a, b, c] }
print(triple(b = show(1), show(2)), triple(3, a = 4, unknown = 5))
alias = triple
print(alias(6, 7, [], show("surplus")), alias(c = [0]))
function pick(x) { return "first" }
early = pick
function pick(required x) { return "second" }
print(early(1), early())
print("a,b".split(delimiter = ","), atan2(y = 1, x = 0))
function leave(count) {
    through 0:2 as i {
        through 0:2 as j { strike count }
        put(i, "")
    }
    return "end"
}
print(leave(1), leave(2), leave(3))
try { leave(0) } catch UnsuitableTypeException as e { print(e.value) }
function stray() { break; print("wrong") }
print(stray())
closures = []
for n in 0:2 { closures.add(() -> n) }
through 0:2 as i { try { local own = i; closures.add(() -> own) } }
print([f() for f in closures])
print(async { shared = 1; throw "reported" }, shared)
try { later() } catch UnsupportedUnaryOperationException as e { print(e.message) }
function later() {}
