// Cuts a text into words by appending one character at a time.
const text = "the extraordinarily quick brown fox jumps over seventeen lazy dogs ".repeat(1000);
let letters = 0;
for (let round = 0; round < 200; round++) {
  let word = "";
  for (const c of text) {
    if (c === " ") { letters += word.length; word = ""; } else word += c;
  }
}
console.log(letters);
