// Slides a window along a long text, and searches each.
let text = "";
for (let i = 0; i < 100000; i++) text += "some words " + (i % 10);
let total = 0;
for (let round = 0; round < 5; round++) {
  for (let i = 0; i + 2000 < text.length; i++) total += text.slice(i, i + 2000).indexOf(" ");
}
console.log(total);
