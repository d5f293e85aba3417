# A constructor that is copied into a class by a computed name is the one that runs.
class Loud { constructor (this) { this.voice = "loud" } }
class Plain { constructor (this) { this.voice = "plain" } }
function mix(target, source) { for name, member in Object.table(source) { target[name] = member } }
mix(Plain, Loud)
print(Plain().voice)
