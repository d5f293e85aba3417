// Takes a list from a getter, changes it, and hands it to a setter.
class Tally {
  counts = Array.from({ length: 20000 }, (_, i) => i);
  get() { return this.counts; }
  set(counts) { this.counts = counts; }
}
const tally = new Tally();
for (let i = 0; i < 30000000; i++) {
  const counts = tally.get();
  counts[i * 7 % 20000] += 1;
  tally.set(counts);
}
console.log(tally.get()[5]);
