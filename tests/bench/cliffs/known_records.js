// Looks for a record in a list of records.
const seen = [];
let again = 0;
for (let i = 0; i < 20000; i++) {
  const place = {x: i * 7 % 53, y: i * 11 % 47};
  if (seen.some(each => each.x === place.x && each.y === place.y)) again++; else seen.push(place);
}
console.log(again);
