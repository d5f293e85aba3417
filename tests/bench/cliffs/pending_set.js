// Takes any one member out of a large Set of pending work, and adds another.
const pending = new Set(Array(5000).keys());
let taken = 0;
for (let i = 5000; i < 40000; i++) {
  for (const job of pending) { pending.delete(job); taken += 1; break; }
  pending.add(i);
}
console.log(taken, pending.size);
