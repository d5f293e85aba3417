# Calls through a class, by a bare name and of a constructor see every kind of store in the class.
class Base { static method tell() { return "base" } }
class Middle like Base { }
class Leaf like Middle { }
function set(owner, key, value) { owner[key] = value }
told = {}
through 0:20000 as i {
    if i == 15000 { set(Middle, "te" + "ll", () -> "middle") }
    told[Leaf.tell()] = i
}
print(told, Base.tell())

class Worker {
    static method help() { return "old" }
    method run(this) { return help() }
}
changes = {}
changes["he" + "lp"] = () -> "merged"
[Worker][0] % changes
print(Worker().run())

class Empty { }
set(Empty()["_super" + "Class"], "_con" + "structor", (this) -> { this.born = true })
print(Empty().born)

class Outer {
    class Inner { kind = "inner" }
    static method make() { return Inner().kind }
}
class Other { kind = "other" }
set(Outer, "Inn" + "er", Other)
print(Outer.make())
