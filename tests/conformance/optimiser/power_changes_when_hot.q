# A power has the same last digits once its loop is hot.
first = []
changed = 0
through 0:200000 as i {
    power = 8 ^ (i % 100 / 100)
    if i < 100 { first.add(power) } elseif power != first[i % 100] { changed += 1 }
}
print(changed)
