// Reads a JSON array of records once, and sums their fields many times.
let source = "[";
for (let i = 0; i < 20000; i++) {
  source += (i > 0 ? "," : "") + '{"identifier":' + i + ',"quantity":' + i % 9 + ',"unit_price":' + i % 50 + "}";
}
const orders = JSON.parse(source + "]");
let total = 0;
for (let round = 0; round < 1000; round++) {
  for (let i = 0; i < orders.length; i++) total += orders[i].quantity * orders[i].unit_price;
}
console.log(total);
