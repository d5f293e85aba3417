# Doubles that are kept in integer registers must still round, and keep their sign of zero, as doubles do.
n = 9007199254740990
through 0:5 as i { n = n + 1 }
print(n)
m = -9007199254740990
through 0:5 as i { m = m - 1 }
print(m)
print(9007199254740992 + 1, 9007199254740992 + 2, 94906267 * 94906267)
zero = 0
print(1 / (zero * (zero - 5)), 1 / ((zero - 10) % 5), 1 / (zero % 5), 1 / -zero)
print(7 % 3, (zero - 7) % 3, 7.5 % 2, 7 % zero, 7 // 2, (zero - 7) // 2)
power = 1
through 0:70 as i { power = power * 2 }
print(power)
