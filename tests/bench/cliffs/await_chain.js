// Awaits a small async function in a loop.
async function price(item) { return item % 7; }
async function main() {
  let total = 0;
  for (let i = 0; i < 2000000; i++) total += await price(i);
  console.log(total);
}
main();
