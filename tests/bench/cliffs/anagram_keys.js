// Sorts many short lists of words, and joins each into a key.
const words = "salt corn bean lime mint rice kale".split(" "), baskets = new Map();
for (let i = 0; i < 600000; i++) {
  const basket = [words[i % 7], words[(i / 7 | 0) % 7], words[(i / 49 | 0) % 7], words[(i / 343 | 0) % 7]];
  baskets.set(basket.sort().join("+"), i);
}
console.log(baskets.size);
