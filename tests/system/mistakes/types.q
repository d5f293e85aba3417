names = ["Ana"]
names.append("Luis") # warning: List has no member 'append'
print("ana".splt("n")) # warning: String has no member 'splt' ... 'split'
class Dog {
    constructor (this, name) { this.name = name }
    method bark(this) { print(this.name) }
}
rex = Dog("Rex")
rex.brak() # warning: has no member 'brak' ... 'bark'
print(rex.nmae) # warning: has no member 'nmae' ... 'name'
function add(a, b) { return a + b }
add(1, null) # warning: this call fails on line 11: '+' cannot take Number and null
print(3 + " apples") # warning: '+' cannot take Number and String
num age = "twenty" # warning: this variable takes Number, not String
final limit = 10
limit = 11 # warning: cannot assign to a final variable
size = 3
size() # warning: cannot call Number
function twice(num n) { return n * 2 }
twice("two") # warning: 'n' takes Number, not String
for digit in 42 { print(digit) } # warning: cannot loop over Number
use "lang/math" = math
print(math.gdc(4, 6)) # warning: has no member 'gdc' ... 'gcd'
