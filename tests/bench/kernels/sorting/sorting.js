// Sorting records again and again, with a callback for each order.
const SIZE = 10;
class Order {
  constructor(id, price, quantity) { this.id = id; this.price = price; this.quantity = quantity; }
}
function byPrice(a, b) { return a.price == b.price ? b.quantity - a.quantity : a.price - b.price; }
function byDistanceFrom(target) { return (a, b) => Math.abs(a.quantity - target) - Math.abs(b.quantity - target); }
function checksum(orders) {
  let sum = 0;
  for (const order of orders) { sum = (sum * 31 + order.id) % 1000003; }
  return sum;
}
let seed = 1;
const orders = [];
for (let id = 0; id < 60000; id++) {
  seed = (seed * 75 + 74) % 65537;
  orders.push(new Order(id, seed % 5000, seed % 997));
}
let total = 0;
for (let round = 0; round < SIZE; round++) {
  orders.sort(byPrice);
  total += checksum(orders);
  orders.sort(byDistanceFrom(round * 37));
  total += checksum(orders);
}
console.log(total);
