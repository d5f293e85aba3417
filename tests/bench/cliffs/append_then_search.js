// Tries two endings on a growing text, and searches each.
let log = "start", found = 0;
for (let i = 0; i < 20000; i++) {
  const good = log + " ok" + i % 10;
  const bad = log + " failed";
  found += good.indexOf("ok3") + bad.indexOf("ok7");
  log = i % 5 === 0 ? bad : good;
}
console.log(found, log.length);
