# Threads wait for each other's results; when all of them do, the main one gets an exception.
open = false
gate = Thread(function () { while not open {}; return 0 }, [])
gate.start()
function follow(leader) { return leader.waitForResult() + 1 }
last = gate
through 0:2000 as i { last = Thread(follow, [last]); last.start() }
open = true
print(last.waitForResult())

print(Thread(follow, []).waitForResult())
selfish = Thread(() -> selfish.waitForResult(), [])
selfish.start()
print(selfish.isAlive())

left = Thread(function () { while right == null {}; return right.waitForResult() }, [])
left.start()
right = Thread(() -> left.waitForResult(), [])
right.start()
try { left.waitForResult() } catch as e { print(e.message) }
async throw "only this thread ends"
print("still here")
