# A member whose name is computed replaces the one that calls would otherwise go straight to.
class Shape {
    static method sides() { return 1 }
}
function measure(values) { return values.size() }
print(measure([]), Shape.sides())
List["si" + "ze"] = (this) -> 42
Shape % {"si" + "des" = () -> 4}
print(measure([]), Shape.sides())
