# Keywords, defaults and collecting parameters, where the method is known, probable or unknown.
class Box {
    method size(this, w, h = 2, d = 3) { return [w, h, d] }
    method all(this, first, rest..., options{...}) { return [first, rest, options] }
}
class Crate like Box { method size(this, d, w = "w", h = "h") { return [w, h, d] } }
function gather(a, rest..., options{...}) { return [a, rest, options] }
function say(x) { print("say", x); return x }
function show(b) { print(b.size(1), b.size(1, d = 5), b.size(h = 0, w = 9, h = 8), b.all(1, 2, 3, k = 4), b.all()) }
show(Box())
show(Crate())
Box.size = (this, h, w, d) -> [w, h, d]
show(Box())
print(gather(say(1), say(2), z = say(3)), gather(), gather(a = 1))
f = gather
print(f(1, 2, z = 3, z = 4), f(a = 1))

use "lang/data" = data
use "lang/math" = math
class Line like data.Queue { method peek(this) { return "mine" } }
q = Line()
q.add(obj = 1)
q.add()
q.add(3, 4)
print(q.size(), q.peek(), null in q, q.pop(), q.pop(), copy(q).pop(), q.pop(), q.pop())
print(data.Queue.size(Box()), math.gcd(12, 18), math.gcd(4, 6, 7))
try { data.Queue.size(5) } catch as e { print(e.message) }
try { math.gcd(1, "x") } catch as e { print(e.message) }
try { math.gcd(b = 1) } catch as e { print(e.message) }
s = data.Set([1])
try { s.add([]) } catch as e { print(e.message) }
data.Set._contains = (this, item) -> "replaced"
print(1 in s, 1 not in s)
