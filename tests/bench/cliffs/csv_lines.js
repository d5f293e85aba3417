// Splits lines into fields, and adds up a column for each name.
let source = "";
for (let i = 0; i < 20000; i++) source = source + "city" + i % 50 + ", " + i % 90 + ", note\n";
const totals = new Map();
for (let round = 0; round < 40; round++) {
  for (const line of source.trim().split("\n")) {
    const fields = line.split(",");
    totals.set(fields[0], (totals.get(fields[0]) ?? 0) + Number(fields[1].trim()));
  }
}
console.log(totals.get("city7"));
