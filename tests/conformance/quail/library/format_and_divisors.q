# `format` with its list written in place, and `gcd` and `lcm` of numbers of every size and sign.
use "lang/math" = math
class A { override string(this) { return "a%1" } }
print("%0 of %1".format([1, 2.5]), "%0 %1 %2".format([A(), "x", [1, null]]), "%0".format([]), "%%00 %1".format([1, -0.0]), "é%0".format([10^30]))
print("%0 %10".format([0,1,2,3,4,5,6,7,8,9,10]), {"format" = (x) -> x}.format([1, "b"]))
h = 0
through -40:400 as a { through -3:90 as b { h = (h * 31 + math.gcd(a, b * 6) + math.lcm(a, b)) % 1000003 } }
print(h, math.gcd(2^70, 2^40 * 3), math.gcd(2^63, 2^63), math.gcd(2^63, 2^53 - 1), math.gcd(0, 0))
try { (5).format([print("x")]) } catch as e { print(e.message) }
