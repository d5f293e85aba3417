// Tells numbers from other fields by catching the failed conversion.
const fields = ["12", "n/a", "7", "", "300"];
function int(text) {
  if (!/^-?\d+$/.test(text)) throw `'${text}' is no number`;
  return Number(text);
}
let total = 0, bad = 0;
for (let i = 0; i < 500000; i++) {
  try { total += int(fields[i % 5]); } catch (e) { bad++; }
}
console.log(total, bad);
