# Nothing here deserves a warning.
if settings == null { print("no settings") }
colour = preferred || "blue"
function greet(name, greeting) { print(greeting || "Hello", name) }
greet("Ana")
class Money {
    constructor (this, cents) { this.cents = cents }
    override + (this, other) { return Money(this.cents + other) }
}
print((Money(1) + 2).cents)
try { 1 + "one" } catch as e { print(e.message) }
purse = Money(5)
if purse.next == null print(purse.owner || "nobody's")
if purse.onDraw instanceof Func purse.onDraw()
if VERBOSE print("all is well")
function indent(text, depth) {
    if depth == null return text
    return " " * depth + text
}
print(indent("flush"))
class Overdrawn like Exception {}
if null == purse.previous print(Overdrawn().message, Exception.message)
