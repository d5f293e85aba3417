# Adds to a dict, and each time looks at its entries until one will do.
d = {}
steps = 0
through 0:20000 as i {
    d["job-" + i] = i
    for name, size in d { if size >= 0 { steps += 1; break } }
}
print(steps)
