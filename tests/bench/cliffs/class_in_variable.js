// A factory that picks a class from a table, and uses its static members.
class Square {
  static corners = 4;
  static scale(n) { return n * 2; }
  constructor(side) { this.side = side; }
  size() { return this.side * this.side; }
}
class Triangle {
  static corners = 3;
  static scale(n) { return n + 1; }
  constructor(side) { this.side = side; }
  size() { return Math.trunc(this.side * this.side / 2); }
}
const kinds = [Square, Triangle];
let total = 0;
for (let i = 0; i < 10000000; i++) {
  const Kind = kinds[i % 2];
  total += new Kind(Kind.scale(i % 5)).size() + Kind.corners;
}
console.log(total);
