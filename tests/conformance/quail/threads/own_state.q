# Each thread keeps its own locals, handlers, data and stack while the others have their turns.
stage = 0
function await(wanted) { while stage < wanted {} }
function descend(depth, name, wanted) {
    local own = [name + depth]
    if depth == 0 { await(wanted); throw name }
    try { descend(depth - 1, name, wanted) } catch Number as never { print("wrong handler") } catch as e {
        if own[0] != name + depth print("lost", own)
        throw e
    }
}
function work(name, wanted) {
    try { descend(300, name, wanted) } catch as caught { await(wanted + 1); return caught }
}
first = Thread(work, ["first", 2])
second = Thread(work, ["second", 1])
first.start()
second.start()
print(first.isAlive(), second.isAlive(), first.getResult())
through 0:5000 as i { litter = [i, "litter " + i] }
stage = 2
print(second.waitForResult(), first.isAlive())
stage = 3
print(first.waitForResult(), first.isAlive())

# A thread has the whole stack, and its own limit.
function depth_of(n) { if n == 0 return 0; return 1 + depth_of(n - 1) }
function runaway() { return 1 + runaway() }
async { print(depth_of(9000)); try { runaway() } catch StackOverflowException as e { print(e.message) }; stage = 4 }
await(4)

# Variables of a function outlive it, and may change type while another thread loops on them.
function relay() {
    local baton = 0
    async { while baton == 0 {}; baton = "passed " + baton }
    baton = 1.5
    return () -> baton
}
peek = relay()
while peek() == 1.5 {}
print(peek())
