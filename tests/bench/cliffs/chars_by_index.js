// Reads a character of a string, which has no indexing, through chars().
function letter(text, at) { return text[at]; }
const text = "the quick brown fox jumps over the lazy dog ".repeat(50);
let count = 0;
for (let round = 0; round < 30; round++) {
  for (let at = 0; at < text.length; at++) if (letter(text, at) === "o") count += 1;
}
console.log(count);
