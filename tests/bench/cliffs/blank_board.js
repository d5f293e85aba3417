// A board whose empty squares are underscores, which is also how the names of hooks begin.
const board = Array(64).fill("_");
let marks = 0;
for (let i = 0; i < 20000000; i++) {
  const at = i * 7 % 64;
  if (board[at] === "_") { board[at] = "x"; marks += 1; } else board[at] = "_";
}
console.log(marks);
