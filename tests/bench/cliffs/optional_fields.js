// A field that only some objects have.
class Task { constructor(id) { this.id = id; } }
const tasks = Array.from({length: 100}, (_, i) => new Task(i));
for (const task of tasks) if (task.id % 3 === 0) task.bonus = 2;
let total = 0;
for (let round = 0; round < 200000; round++) {
  for (const task of tasks) if (task.bonus != null) total += task.bonus;
}
console.log(total);
