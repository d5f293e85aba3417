# Sorting records again and again, with a callback for each order.
SIZE = 10
class Order {
    constructor (this, id, price, quantity) { this.id = id; this.price = price; this.quantity = quantity }
}
function byPrice(a, b) {
    if a.price == b.price { return b.quantity - a.quantity }
    return a.price - b.price
}
function byDistanceFrom(target) { return (a, b) -> abs(a.quantity - target) - abs(b.quantity - target) }
function checksum(orders) {
    local result = 0
    for order in orders { result = (result * 31 + order.id) % 1000003 }
    return result
}
seed = 1
orders = []
through 0:60000 as id {
    seed = (seed * 75 + 74) % 65537
    orders.add(Order(id, seed % 5000, seed % 997))
}
total = 0
through 0:SIZE as round {
    orders.sort(byPrice)
    total += checksum(orders)
    orders.sort(byDistanceFrom(round * 37))
    total += checksum(orders)
}
print(total)
