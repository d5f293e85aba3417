// Sums with integers that outgrow 64 bits but stay short.
let digits = 0;
for (let round = 0; round < 15000; round++) {
  let a = 0n, b = 1n;
  for (let i = 0; i < 200; i++) [a, b] = [b, a + b];
  digits += Number(a % 10n);
}
console.log(digits);
