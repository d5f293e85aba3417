// Reads a large Dictionary in pages of ten, by slices.
const d = new Map();
for (let i = 0; i < 20000; i++) d.set("item-" + i, i % 7);
let total = 0;
for (let round = 0; round < 50; round++) {
  const entries = [...d];
  for (let at = 0; at < d.size; at += 10) {
    for (const [name, size] of new Map(entries.slice(at, at + 10))) total += size;
  }
}
console.log(total);
