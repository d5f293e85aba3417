// Writing a log of some megabytes by appending, then scanning it line by line.
const SIZE = 6;
const levels = ["info", "info", "debug", "warning", "error"];
const pages = ["/", "/cart", "/search/llama", "/search/alpaca", "/account/orders", "/help", "/about"];
function writeLog(seed) {
  let log = "";
  for (let id = 0; id < 100000; id++) {
    seed = (seed * 75 + 74) % 65537;
    log += id + " " + levels[seed % 5] + " " + pages[seed % 7] + " " + (seed % 900) + " ms\n";
  }
  return log;
}
let bytes = 0, searches = 0, timeInErrors = 0;
for (let round = 0; round < SIZE; round++) {
  const log = writeLog(round + 1);
  bytes += log.length;
  for (const line of log.split("\n")) {
    if (line == "") { continue; }
    if (line.includes("search")) { searches++; }
    const fields = line.split(" ");
    if (fields[1] == "error") { timeInErrors += Number(fields[3]); }
  }
}
console.log(bytes);
console.log(searches);
console.log(timeInErrors);
