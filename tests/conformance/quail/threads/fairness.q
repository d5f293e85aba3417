# No way of keeping busy stops the other threads, and a short piece of work is done on the spot.
async { total = 0; through 0:100000 as i { total += i } }
print(total)
async { async print("inner"); print("outer") }
print("main")

function branch(depth) { if depth > 0 { branch(depth - 1); branch(depth - 1) } }
async branch(200)
print("past a recursion")
async loop { continue } stop when false
print("past a loop")

starts = 0
async while true { async starts += 1 }
print(starts > 0)
