// Counts the vowels of a text that is not ASCII, character by character.
const s = "El pingüino comió ñame en el jardín. ".repeat(2000);
let vowels = 0;
for (let round = 0; round < 300; round++) {
  for (let i = 0; i < s.length; i++) {
    const c = s[i];
    if (c === "a" || c === "e" || c === "í" || c === "ó") vowels++;
  }
}
console.log(vowels);
