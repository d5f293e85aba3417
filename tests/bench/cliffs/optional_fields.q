# A field that only some objects have.
class Task { constructor (this, id) { this.id = id } }
tasks = [Task(i) through 0:100 as i]
for task in tasks { if task.id % 3 == 0 { task.bonus = 2 } }
total = 0
through 0:200000 as round {
    for task in tasks { if task.bonus != null { total += task.bonus } }
}
print(total)
