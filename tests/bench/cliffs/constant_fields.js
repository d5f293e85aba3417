// Objects whose fields are constant once they are made.
class Point {
  constructor(across, down) { this.x = across; this.y = down; }
}
const recent = [null, null];
let total = 0;
for (let i = 0; i < 20000000; i++) {
  const point = new Point(i, 2);
  recent[i % 2] = point;
  total = (total + point.x + point.y) % 1000003;
}
console.log(total);
