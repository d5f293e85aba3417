use "lib/shapes.q" = shapes
use "lang/math" = math

function report(count):
    total = shapes.doubled(count)
    return total + math.gcd(4, 6)

crate = shapes.Crate(3)
label = "wide"
print("é😀", label, crate.area(), crate.width)
print(label.upperCased(), report(4))
