// Overwrites single characters all over a long text, and reads others.
let tape = "0".repeat(50000), ones = 0;
for (let i = 0; i < 60000; i++) {
  const at = i * 7919 % 50000;
  if (tape[at * 3 % 50000] === "1") ones++;
  tape = tape.slice(0, at) + "1" + tape.slice(at + 1);
}
console.log(ones);
