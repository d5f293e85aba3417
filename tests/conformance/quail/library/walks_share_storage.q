# A walk, or a list of keys, shares its collection's storage; changes on either side stay on that side.
use "lang/data" = data
queue = data.Queue()
through 1:5 as i { queue.add(i) }
seen = []
for item in queue { queue.pop(); queue.add(item * 10); seen.add(item) }
print(seen, [item for item in queue])
line = data.Deque()
line.addBack(1); line.addBack(2)
items = line._iterate()
items[0] = "changed"; line.popBack(); line.addBack(3)
print(items, line._next(), line._next(), [item for item in line])
d = {"a" = 1, "b" = 2}
names = d.keys()
names[0] = "z"; names.add("y"); d["c"] = 3
print(names, d.keys())
