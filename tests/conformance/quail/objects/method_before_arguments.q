# A method that is named like a built-in one is found before its arguments run.
class Bag {
    method put(this, item) { return "old" }
    method add(this, item) { return "old" }
}
bag = Bag()
function replace(name) { bag[name] = (this, item) -> "new" }
print(bag.put(replace("put")), bag.add(replace("add")))
