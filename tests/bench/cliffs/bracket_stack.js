// Checks brackets with a list as a stack.
const tokens = "( [ { } ( ) ] { [ ] } )".split(" ");
const opener = new Map([[")", "("], ["]", "["], ["}", "{"]]);
const stack = ["bottom"];
let matched = 0;
for (let round = 0; round < 1000000; round++) {
  for (const token of tokens) {
    if (!opener.has(token)) stack.push(token);
    else if (stack.pop() === opener.get(token)) matched++;
  }
}
console.log(matched);
