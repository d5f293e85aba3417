// Uses up a list of tokens by slicing off the first.
const tokens = Array.from({length: 60000}, (_, i) => i % 10);
let total = 0;
for (let at = 0; at < tokens.length; at++) total += tokens[at];
console.log(total);
