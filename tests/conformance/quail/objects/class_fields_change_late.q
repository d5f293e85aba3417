# Each change comes after the reads that it concerns have run many times.
class Account {
    rate = 3
    made = 0
    _serial = 0
    num limit = 10
    final kind = "plain"
    print("in the body:", Account.rate, rate)
    method interest(this) { made += 1; Account._serial += 1; return this.rate }
    method setLimit(this, value) { limit = value }
}
class Savings like Account { }
accounts = [Account(), Savings(), Savings()]
function show(title) {
    seen = []
    through 0:2000 as i {
        seen = []
        for a in accounts { seen.add(a.interest()); seen.add(a.bonus) }
    }
    print(title, seen, Account.rate, Savings.rate, Savings.bonus)
}
show("at first")
Account.rate = 4
show("changed")
Savings.rate = "high"
show("hidden by a subclass")
Account.bonus = 1
show("added")
accounts[2]["rate"] = 9
show("hidden by an instance")
Account["bonus"] = [2]
show("by key")
Account._get_bonus = (this) -> "hooked"
show("by a getter")
Savings._get = (this, name) -> name
show("by the general getter")
print(Account.made, Account._serial)

try { Account.limit = "none" } catch as e { print(e.message) }
try { accounts[0].setLimit(null) } catch as e { print(e.message) }
try { Account.kind = "other" } catch as e { print(e.message) }
accounts[0].setLimit(20)
Account._className = "Other"
print(Account.limit, Account.kind, Account._className)

class Switch { action = 0 }
s = Switch()
through 0:3 as i {
    Switch.action = [(this) -> "first", (this) -> "second", 5][i]
    try { print(s.action()) } catch as e { print(e.message) }
}

class Empty { }
print(Empty.later, Empty.table())
Empty.later = 1
print(Empty.later)

function counter(start) {
    class Counter {
        count = start
        method next(this) { count += 1; return this.count }
    }
    return Counter()
}
one = counter(10)
two = counter(20)
print(one.next(), two.next(), one.next())
