# Hot code takes a global for a constant only once it has had its last store.
function spin(action) { total = 0; through 0:30000 as i { total = total + action() }; return total }

function readLate() { if late == null { return 1 }; return late }
print(spin(readLate))
late = 5
print(spin(readLate))

twice = null
function setTwice(value) { twice = value }
function readTwice() { return twice }
setTwice(2)
print(spin(readTwice))
setTwice(3)
print(spin(readTwice))

half = num("0.5")
items = [1]
function readBoth() { return half + items[0] }
print(spin(readBoth))
items[0] = 2
print(spin(readBoth))

# A function that hot code has inlined gains an overload.
function kind(object anything) { return 1 }
held = [kind][0]
function callHeld() { return held("text") }
print(spin(callHeld))
function kind(string text) { return 2 }
print(spin(callHeld))
