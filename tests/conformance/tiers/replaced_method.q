# A method is found, and then replaced and collected while its argument is worked out.
class Counter { }
counter = Counter()
function install(step) { Counter.next = (this, n) -> return n + step }

# So that no old frame keeps the first method alive.
function far_down(depth, action) {
    if depth > 0 { return far_down(depth - 1, action) }
    action()
}
function fill_heap() {
    local kept = []
    through 0:400000 as i { kept.add((this, n) -> return i) }
}
function argument(i, depth) {
    if depth > 0 { return argument(i, depth - 1) }
    if i < 0 { far_down(1000, () -> install(i)); fill_heap() }
    return i
}
count = (i) -> counter.next(argument(i, 5))
far_down(2000, () -> { install(num("1")); map(count, 0:50000) })
print(map(count, [-10, 20]))
