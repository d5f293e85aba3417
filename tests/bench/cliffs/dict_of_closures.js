// An object that is a dict of closures.
function counter() {
  let count = 0;
  return {add: (amount) => { count += amount; }, read: () => count};
}
const clicks = counter();
let total = 0;
for (let i = 0; i < 20000000; i++) {
  clicks.add(1);
  total = (total + clicks.read()) % 1000003;
}
console.log(total);
