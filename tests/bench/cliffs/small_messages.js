// Writes a small record as JSON, and reads it back.
let total = 0;
for (let i = 0; i < 300000; i++) {
  const message = {id: i, kind: "order", lines: [i % 5, 2], paid: i % 2 === 0};
  const copy = JSON.parse(JSON.stringify(message));
  total += copy.lines[0];
}
console.log(total);
