// Counts how often each price occurs.
const counts = new Map();
for (let i = 0; i < 3000000; i++) {
  const price = i % 1000 / 4;
  counts.set(price, (counts.get(price) ?? 0) + 1);
}
console.log(counts.size, counts.get(2.25));
