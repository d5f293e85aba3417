// Looks for a pair of coordinates in a list of pairs.
const visited = [];
let again = 0;
for (let i = 0; i < 20000; i++) {
  const place = [i * 7 % 53, i * 11 % 47];
  if (visited.some(each => each[0] === place[0] && each[1] === place[1])) again += 1; else visited.push(place);
}
console.log(again);
