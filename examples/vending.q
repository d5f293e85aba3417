# A vending machine whose faults are classes, so that a caller can catch one kind or a whole family.
class Refusal like Exception {}

class SoldOut like Refusal {
    constructor (this, item) { this.message = "no " + item + " left" }
}

class ShortChange like Refusal {
    constructor (this, num missing) {
        this.missing = missing
        this.message = "%0 cents short".format([missing])
    }
}

class Machine:
    constructor (this, dict prices):
        this.prices = prices
        this.stock = {item = 1 for item in prices.keys()}

    method sell(this, string item, num paid):
        if this.stock[item] == 0 { throw SoldOut(item) }
        change = paid - this.prices[item]
        if change < 0 { throw ShortChange(-change) }
        this.stock[item] -= 1
        return change

machine = Machine({"tea" = 120, "soup" = 250})
for item, paid in [["tea", 200], ["tea", 200], ["soup", 200], ["cake", 100], ["soup", "a button"]] {
    try {
        print(item + ": change", machine.sell(item, paid))
    } catch ShortChange as refusal {
        print(item + ": insert", refusal.missing, "more")
    } catch Refusal as refusal {
        print(item + ":", refusal.message)
    } catch Exception as fault {
        print(item + ":", fault._className)
    }
}
