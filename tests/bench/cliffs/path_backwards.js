// Walks a chain back from its end, putting each step at the front of the path.
const path = [];
for (let node = 150000; node > 0; node--) path.push(node);
path.reverse();
console.log(path.length, path[0]);
