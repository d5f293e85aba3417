# A definition that runs again in one scope leaves the same function under its name.
seen = []
through 0:2 as round {
    function step() { return round }
    seen.add(step)
    step.runs = (step.runs || 0) + 1
}
print(seen[0] == seen[1], step.runs)
