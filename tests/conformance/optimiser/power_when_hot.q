# A power has the same last digits once its loop is hot, also where a cheaper function would nearly do.
function powers(x) { return [8 ^ x, 10 ^ x, 2 ^ x, 0.5 ^ x, x ^ 0.5, x ^ -1, x ^ 2, x ^ 3, x ^ -0.5] }
first = []
changed = 0
through 0:100000 as i {
    row = powers(1 + i % 1000 / 1000)
    if i < 1000 { first.add(row) } elseif row != first[i % 1000] { changed += 1 }
}
print(changed)
