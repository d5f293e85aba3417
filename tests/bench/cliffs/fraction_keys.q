# Counts how often each price occurs.
counts = {}
through 0:3000000 as i {
    price = i % 1000 / 4
    counts[price] = (counts[price] || 0) + 1
}
print(counts.size(), counts[2.25])
