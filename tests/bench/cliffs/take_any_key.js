// Empties a map of pending work by taking its first key each time.
const pending = new Map();
let total = 0;
for (let round = 0; round < 300; round++) {
  for (let i = 0; i < 500; i++) pending.set(i * 31, i);
  while (pending.size > 0) {
    const key = [...pending.keys()][0];
    total += pending.get(key);
    pending.delete(key);
  }
}
console.log(total);
