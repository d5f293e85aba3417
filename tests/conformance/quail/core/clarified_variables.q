function probe(action) { try { print(action()) } catch Exception as e { print(e._className, e.message) } }
final num once
once = 1
probe(() -> { once = 2 })
function either(strict) {
    if strict { num value = 0 } else { value = 0 }
    value = "text"
    return value
}
probe(() -> either(true))
probe(() -> either(false))
loose = 1
string loose = 2
print(loose)
function fixed(final required x, num | void y = 5) { x = y }
probe(() -> fixed(1))
probe(() -> fixed(1, "s"))
function keeps(num n) { n = "s" }
probe(() -> keeps())
class Tank { num level = 1; final size = 2; num | string mixed }
probe(() -> { Tank.level = "full" })
probe(() -> { Tank.size = 3 })
tank = Tank()
tank.level = "full"
print(tank.level, Tank.mixed)
function total(values) {
    sum = 0
    for v in values { sum += v }
    return sum
}
print(sum([1, 2]), total([3, 4]), sum)
