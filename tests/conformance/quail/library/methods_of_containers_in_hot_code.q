# Hot calls of a dict's and a collection's methods see each later change, and joined lists stay apart.
use "lang/data" = data
function sizes(container) {
    local total = 0
    through 0:3000 as i { total += container.size() }
    return total / 3000
}
function seven() { return 7 }
keyed = {"a" = 1}
fielded = {"a" = 1}
print(sizes(keyed), sizes(fielded))
keyed["si" + "ze"] = seven
fielded.size = (this) -> { return 8 }
print(sizes(keyed), sizes(fielded), sizes(copy(fielded)))
keyed.clear()
print(sizes(keyed))

class Line like data.Deque {}
line = Line()
queue = data.Queue()
members = data.Set([0, "0", true])
print(sizes(line), sizes(queue), sizes(members), line.popBack(), line.popFront(), queue.pop())
found = 0
through 0:3000 as i {
    for item in [-0.0, "0", true, 1, "1", null, [0]] {
        if item in members { found += 1 }
        if item not in members { found += 1000 }
        queue.add(item)
        line.addBack(queue.pop())
    }
    line.popFront()
    line.popBack()
}
print(found, line.size(), queue.size(), queue.pop(), 1 in data.Set())

path = []
through 0:200 as i { path = [i] + path }
left = [-1] + path
right = [-2] + path
left.removeElementAt(0)
other = [-3] + left
right.pop()
right.add(-4)
path[0] = -5
print([[each[0], each[1], each[-1], each.size()] for each in [path, left, right, other]])
