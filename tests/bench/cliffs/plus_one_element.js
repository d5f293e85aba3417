// Collects results with +=, which makes a new list.
const squares = [];
for (let i = 0; i < 60000; i++) squares.push(i * i % 1000);
console.log(squares.length, squares.reduce((a, b) => a + b));
