# A member that is added through an alias of the class can be read by its bare name.
class Shape { method corners(this) { return sides } }
function square(kind) { kind.sides = 4 }
square(Shape)
print(Shape().corners())
