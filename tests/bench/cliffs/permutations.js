// Lists permutations, passing on the chosen and the remaining elements as new lists.
function count(chosen, left) {
  if (left.length === 0) return chosen[0] < chosen[1] ? 1 : 0;
  let total = 0;
  for (let i = 0; i < left.length; i++) total += count([...chosen, left[i]], [...left.slice(0, i), ...left.slice(i + 1)]);
  return total;
}
console.log(count([], [0, 1, 2, 3, 4, 5, 6, 7, 8]));
