function width(x) {
    return typeof x === "string" ? x.length : x;
}
let total = 0;
for (let i = 0; i < 20000000; i++) total = (total + width("ab") + width(i)) % 1000003;
console.log(total);
