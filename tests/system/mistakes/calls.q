# Calls that leave out what is needed, and members that the receiver is known to lack.
use "lang/math" = math
function greet(name, city) { print("Hello " + name + " from " + city) }
class Dog {
    constructor (this, name) { this.label = "dog " + name }
    method fetch(this, metres) { return metres * 2 }
}
class Cat { method meow(this) { print("meow") } }
greet("Ana") # warning: 'greet' is given no argument for 'city'
greet(city = "Puno", name = "Ana")
stray = Dog() # warning: 'Dog' is given no argument for 'name'
rex = Dog("Rex")
print(rex.fetch()) # warning: 'fetch' is given no argument for 'metres'
rex.meow() # warning: 'Dog' has no method 'meow'
if rex.labl == null print("nameless") # warning: has no member 'labl' ... 'label'
print(math.PI) # warning: 'math' has no member 'PI' ... 'pi'
print(math.pi, math.phi || 1.6)
print("hello"[1:3]) # warning: cannot slice String
console.log("hello") # warning: 'console' is not defined
