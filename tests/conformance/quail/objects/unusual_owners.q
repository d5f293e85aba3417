# Fields and hooks reach null, the bools, and whatever is passed as `this`. No built-in class is named here.
true._not = (this) -> "hooked"
null._add = (this, other) -> other
print(!true, !false, missing + 1)

function tag(this) {
    this.label = "tagged"
    return this
}
print(tag("text").label)

class Patcher {
    static method version() { return 1 }
    method upgrade(this) { this.version = () -> 2 }
    method disguise(this) {
        this.size = (self) -> 8
        this._sub = (self, other) -> 5
        return this
    }
    method mark(value) {
        value.label = "marked"
        return value
    }
    method late(this) { return [indexed, merged] }
}
Patcher.upgrade(Patcher)
print(Patcher.version(), Patcher.disguise([]).size(), Patcher.disguise([]) - 1)

Patcher["indexed"] = 1
Patcher % {"merged" = 2}
print(Patcher().late(), Patcher.mark(7).label)
