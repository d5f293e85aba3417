// A function changes a record of accounts in several places, under a handler that could look at the old one.
function pay(bank, payer, amount) {
  if (amount === 999) throw new Error("refused");
  bank.owed[payer] = amount;
  bank.payments.push(amount);
  return bank;
}
let bank = { owed: {}, payments: [] };
let refused = 0;
for (let i = 0; i < 1000000; i++) {
  try { bank = pay(bank, "c" + i % 5000, i % 1000); } catch (e) { refused++; }
}
console.log(bank.payments.length, bank.owed.c17, refused);
