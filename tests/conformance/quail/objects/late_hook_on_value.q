# A hook that a list or a number gets under a computed name takes effect in a loop that is already hot.
items = [1, 2, 3]
total = 0
through 0:3000 as i {
    if i == 2000 {
        items["_" + "index"] = (this, at) -> 10
        items["_" + "indexSet"] = (this, at, value) -> { total += 1 }
    }
    if i == 2990 { Number["_" + "mul"] = (this, other) -> 0 }
    total += items[1] * 2
    items[0] = i
}
print(total, items)
