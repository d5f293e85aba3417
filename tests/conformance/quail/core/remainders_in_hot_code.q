# Code that has only met natural numbers keeps remainders in integers, and must still be right for all others.
function rest(a, b) { return a % b }
function slot(items, a) { return items[(a * 3 + 1) % items.size()] }
total = 0
through 0:30000 as i { total += rest(i, 7) * rest(i * 4096, 1000003) + slot([1, 2, 4, 8], i) }
print(total)
big = 2 ^ 53
for pair in [[-7, 3], [7, -3], [7.5, 2], [7, 2.5], [big * 512, 1000003], [big * 4096, 7], [5, big * 2], [5, 1 / 0]] {
    print(rest(pair[0], pair[1]))
}
print(1 / rest(-6, 3) < 0, 1 / rest(-0, 3) < 0, 1 / rest(6, 3) > 0)
print(rest(5, 0) == rest(5, 0), rest(1 / 0, 5) == rest(1 / 0, 5))
print(rest(big * 3, big * 2) == big, rest(big + 2, big) == 2, rest(big - 1, big) + 1 == big)
print(slot([1, 2, 4, 8], 0.5), slot([1, 2, 4, 8], -1))
total = 0
through 20000:-20000 as i { total += i % 10 * (i % 3) + (i + 0.5) % 4 }
print(total)
print(10 % 9007199254740992, 9007199254740992 % 1000)
