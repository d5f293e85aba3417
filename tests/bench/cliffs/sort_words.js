// Sorts words in dictionary order.
const words = [];
for (let i = 0; i < 100000; i++) words.push(["pear", "apple", "fig", "plum"][i % 4] + "s" + i * 7919 % 100003);
let size = 0;
for (let round = 0; round < 3; round++) size += words.slice().sort()[round * 1000].length;
console.log(size);
