// Changes one element of a list through a function that is held in a variable.
function bump(counts, at) { counts[at] += 1; return counts; }
function drop(counts, at) { counts[at] -= 1; return counts; }
let counts = Array.from({length: 5000}, (_, i) => i);
for (let i = 0; i < 200000; i++) {
  const step = i % 3 === 0 ? drop : bump;
  counts = step(counts, i * 7 % 5000);
}
console.log(counts.reduce((a, b) => a + b));
