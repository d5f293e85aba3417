# Hooks work under names that the program reads, and when they are copied from another class.
class Money { }
coin = Money()
coin.worth = 1
through 0:3 as i { put(coin.worth, "") }
Money[input()] = (this, other) -> "added"
Money[input()] = (this, other) -> "compared"
Money[input()] = (this) -> "hooked"
print(coin + 1, coin == null, coin.worth)

class Negative { method _neg(this) { return "negated" } }
print(-([1] % Object.table(Negative)))
