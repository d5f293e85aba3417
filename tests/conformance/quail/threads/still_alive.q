# A Thread that runs until it is told to stop is alive meanwhile.
wanted = true
turns = 0
function turn() {
    while wanted { turns += 1 }
    return "rested"
}
mill = Thread(turn, [])
mill.start()
while turns < 10 {}
print(mill.isAlive())
wanted = false
print(mill.waitForResult())
