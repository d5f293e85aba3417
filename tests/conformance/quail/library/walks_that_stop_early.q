# A loop over a dict, a Set or a Queue meets what it held at the start, whatever changes before or during the loop,
# and wherever other loops over it stopped. Each is checked against a whole copy, made at its start.
use "lang/data" = data
seed = 1
function roll(n) { seed = seed * 75 % 65537; return seed % n }
wrong = 0
met = 0
function compare(got, wanted) { met += 1; if got != wanted { wrong += 1 } }
function length_of_walk(size) { if roll(4) == 0 { return size + 1 } return 1 + roll(6) }

d = {"k" + i = i through 0:90 as i}
d["total"] = 0
function change_dict() {
    local how = roll(8)
    if how == 0 { d["k" + roll(200)] = roll(1000) }
    elseif how == 1 { d.total += 1 }
    elseif how == 2 { d["total"] = "" + d["total"]; d["total"] = roll(9) }
    else { d["k" + roll(90)] = roll(1000) }
}
function walk_dict(depth) {
    local wanted = copy(d).pairs()
    local limit = length_of_walk(wanted.size())
    local rarity = 1 + roll(30)
    local at = 0
    for key, value in d {
        compare([key, value], wanted[at])
        at += 1
        if at == limit { return }
        if roll(rarity) == 0 { change_dict() }
        if depth < 2 and roll(25) == 0 { walk_dict(depth + 1) }
    }
    compare(at, wanted.size())
}
through 0:60 as round { change_dict(); walk_dict(0) }
print("dict", wrong, met > 2000)

# Its size goes to and fro around 96, where the order changes.
members = data.Set(0:96)
function change_set() {
    if members.size() > 94 + roll(5) { members.remove(copy(members)._iterate()[roll(2) * roll(90)]) }
    elseif roll(5) == 0 { members.add("m" + roll(300)) }
    else { members.add(roll(300)) }
}
function walk_set(depth) {
    local wanted = copy(members)._iterate()
    local limit = length_of_walk(wanted.size())
    local at = 0
    for member in members {
        compare(member, wanted[at])
        at += 1
        if at == limit { return }
        if roll(3) == 0 { change_set() }
        if depth < 2 and roll(2 + at) == 0 { walk_set(depth + 1) }
    }
    compare(at, wanted.size())
}
met = 0
through 0:40 as round { change_set(); walk_set(0) }
print("set", wrong, met > 2000)

# `_next` goes on from the start of the last loop.
members.add("new")
wanted = copy(members)._iterate()
for member in members { break }
members.clear()
print(wanted == [members._next() for each in wanted])

line = data.Deque()
through 0:100 as i { line.addBack(i) }
total = 0
for item in line { line.popFront(); line.popFront(); line.addFront("x"); line.addBack(-1); total += item }
print(total, line.size(), line.popFront(), line.popBack())
for item in line { while line.size() > 0 { line.popFront() } line.addBack(7); total = item }
print(total, [item for item in line])

# Hooks that are replaced after a loop, in the class or in one object, serve the next.
few = data.Set([1, 2])
other = data.Set([1, 2])
print([x for x in few], [x for x in few], [x for x in other])
few._iterate = (this) -> { put("own "); data.Set._iterate(this) }
print([x for x in few], [x for x in other])
data.Set._next = (this) -> { throw IterationStopException() }
print([x for x in other])
