// Adds to a dict, and each time looks at its entries until one will do.
const d = new Map();
let steps = 0;
for (let i = 0; i < 20000; i++) {
  d.set("job-" + i, i);
  for (const [name, size] of d) if (size >= 0) { steps += 1; break; }
}
console.log(steps);
