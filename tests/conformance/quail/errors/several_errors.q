print({"k": 1})
class A { override wobble(this) {} }
x = 1 & 2
while true {
