# A member that a class gains later is in the scope of its methods, where it hides the variables outside.
colour = "global"
class Lamp {
    method show(this) { return [colour, watts] }
    method reset(this) { level = 0 }
}
function set(owner, key, value) { owner[key] = value }
print(Lamp().show())
set(Lamp, "wa" + "tts", 40)
set(Lamp, "col" + "our", "member")
print(Lamp().show(), colour)
Lamp().reset()
print(Lamp.level)
kinds = [Lamp]
kinds[0].level = 5
Lamp().reset()
print(Lamp.level)

class Registry { static method find() { return Lamp } }
Registry[Lamp._className] = "registered"
print(Registry.find())
