function probe(action) { try { print(action()) } catch Exception as e { print(e._className, e.message) } }
print("banana" - "an", "ab" * 2.9, "[" + "ab" * -1 + "]", "abcdefg" / 3, "abcdefg" // 3, [1, 2, 3] / 2)
print("abcd" << 1, "abcd" >> 1, [1, 2, 3] << 4, [1, 2, 3] >> -1, [] << 2, 5 << 2, 5 >> 2)
rows = [[0] * 2] * 2
rows[0][0] = 1
print(rows, "b" < "aa", [9] >= [1, 1], null || 2, false || 1, 1 not in [2], "k" in {"k" = null})
print([1, 2] [+] [3, 4], [[1], [2]] {*} [[3], [4]], [-] [1, 2], {!} [[true]], [true] [and] [false], [1] [<<] [2])
probe(() -> 1 [+] [1])
probe(() -> [1] [==] [1, 2])
probe(() -> [[1]] {+} [1])
probe(() -> [1] / 0)
probe(() -> true && 1)
probe(() -> 1 in "a")
probe(() -> "a":3)
probe(() -> list("a"))
digits = 0:6
print(digits[1:+2], digits[::-1], digits[1:5:-2], digits[::4], digits[4:2], digits[-1], digits[1.9], "abc"[0])
print(3:0, 1:+0, 0:1:0.25, 0.5:3, [_this.size() through 0:3 as i], {n = n * n for n in 1:+3 if n != 2})
print(0.0001, 12345678.5, 10 ^ 30, -0, 0 / 0, -1 / 0, 10 ^ 18, -7 // 2, -7 % 2, 0.001)
print(num(" .5 "), num("5."), num("-1e3"), num("-Infinity"), num(true), bool("TRUE"), bool("yes"), bool(0))
print(max([1, 2]), max([2, 1]), min([1, 2]), min([2, 1]), abs(-3), 1 / num("-0"), 0 == null, null != null)
