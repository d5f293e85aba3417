// Joins objects to texts through their toString.
class Point {
  constructor(x, y) { this.x = x; this.y = y; }
  toString() { return "(" + this.x + ", " + this.y + ")"; }
}
let size = 0;
for (let i = 0; i < 2000000; i++) {
  const line = "at " + new Point(i % 100, i % 7);
  size += line.length;
}
console.log(size);
