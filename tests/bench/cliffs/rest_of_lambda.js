function wrap(f) {
    return (...all) => f(...all) + 1;
}
const add = wrap((a, b) => a + b);
let total = 0;
for (let i = 0; i < 10000000; i++) total = add(total, i) % 1000003;
console.log(total);
