// Counts the characters that two short texts with accents have in common, pair by pair.
function inCommon(a, b) {
  let count = 0;
  for (let i = 0; i < a.length; i++) {
    const c = a[i];
    for (let j = 0; j < b.length; j++) if (b[j] === c) count++;
  }
  return count;
}
let total = 0;
for (let i = 0; i < 10000; i++) {
  total += inCommon("el pingüino comió ñame en el jardín " + i, "la cigüeña comió maíz en el balcón de mi tío " + i);
}
console.log(total);
