use "lang/data" = data
use "lang/math" = math
line = data.Deque()
through 0:5 as i { line.addBack(i) }
twin = copy(line)
print(line.peekFront(), line.popFront(), line.popBack(), line.peekBack(), line.size(), twin.size(), 9 not in line)
pair = data.Set([1, "a"])
print([[x for x in pair] for y in pair], data.Queue().pop())
bytes = data.Bytes.fromBits("0000001000000001")
bytes.setBitAt(7, true)
print(bytes.asBits(), bytes.bitAt(9), bytes.nand(bytes).asBits(), bytes.implies(bytes).asSignedInt())
word = data.Bytes.fromSignedInt(258)
word[0] = bytes
print(word.asBase64(), word.asSignedInt(), word[6:8].asUnsignedInt(), [b.asUnsignedInt() for b in bytes], word[0:2] == bytes)
try { word[7] = bytes } catch as e { print(e._className) }
print(math.gcd(-12, 18.5), math.lcm(4, -6), math.product([2, 3]), math.pi, math.e)
