// Searches a long text for markers that begin with a rare character.
const text = "the quick brown fox jumps over the lazy dog ".repeat(50000) + "#7";
let found = 0;
for (let i = 0; i < 2000; i++) if (text.includes("#" + (i % 10))) found++;
console.log(found);
