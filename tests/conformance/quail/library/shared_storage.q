# Long lists, strings' units, Bytes and the order of a dict stay independent and right where they share storage.
use "lang/data" = data
use "lang/storage" = storage
whole = 0:100
rest = whole[1:]
whole[5] = "w"
longer = rest + [100]
first = longer + [101]
second = longer + ["other"]
longer.add("own")
first[0] = "f"
print(whole[5], rest[4], rest[0], longer[-1], first[-1], second[-1], second[0], rest.size(), second.size())

text = "the quick brown fox jumps over the lazy dog"
through 0:3 as round {
    units = text.chars()
    put(units[round], units.size(), "")
    units[round + 1] = "?"
    units.pop()
}
print()

bytes = data.Bytes.fromBits("00000000")
twins = [copy(bytes), clone(bytes), bytes[0]]
bytes.setBitAt(0, true)
print(bytes.asBits(), [twin.asBits() for twin in twins], data.Bytes.fromBits("00000000").asBits())

grown = {}
agrees = true
through 0:120 as i {
    grown["k" + i * 37] = i
    if i % 7 == 0 { grown["k0"] = -i }
    agrees = agrees && [pair for pair in grown.pairs()] == copy(grown).pairs()
    agrees = agrees && [value for value in grown] == copy(grown).values()
}
print(agrees)

rows = storage.loadJson("{\"r\": [{\"a\": 1, \"b\": 2}, {\"a\": 3, \"b\": 4}, {\"a\": 5, \"b\": 6}, {\"b\": 7, \"a\": 8}]}").r
rows[1]["c"] = 0
rows[2].a = 9
print(rows, {"a" = 8, "b" = 7} in rows, {"a" = 9, "b" = 0} in rows, [1, 2] in [[1, 3], [], [1, 2]])
