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
