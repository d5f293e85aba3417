// Remembers a function of two numbers under a key that joins them.
const memo = new Map();
function routes(x, y) {
  if (x === 0 || y === 0) return 1;
  const key = x + "," + y;
  if (memo.has(key)) return memo.get(key);
  const count = (routes(x - 1, y) + routes(x, y - 1)) % 1000007;
  memo.set(key, count);
  return count;
}
console.log(routes(600, 600));
