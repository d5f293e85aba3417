# An object that is a dict of closures.
function counter() {
    count = 0
    return {"add" = (amount) -> { count += amount }, "read" = () -> count}
}
clicks = counter()
total = 0
through 0:20000000 as i {
    clicks.add(1)
    total = (total + clicks.read()) % 1000003
}
print(total)
