# A loop over a large dict that has just gained keys meets the entries that it had at the start, in order.
d = {}
wrong = 0
through 0:300 as i {
    d["job-" + i] = [i, "text" + i][i % 2]
    if i % 7 == 0 { d[1000 - i] = [i] }
    if i % 50 == 0 { d["job-0"] = i }
    for first in d { break }
    met = []
    expected = null
    for key, value in d {
        if met.size() == 0 { expected = copy(d).pairs() }
        met.add([key, value])
        if met.size() == 2 and i % 5 == 0 { d["late-" + i] = i }
        if met.size() == 3 and i % 11 == 0 { d[expected[-1][0]] = "replaced" + i }
        if met.size() == 4 and i % 4 == 0 { for inner in d { if inner == 9 { break } } }
        if met.size() == 5 and i == 299 { d.clear() }
    }
    if string(met) != string(expected) { wrong += 1 }
}
print(wrong, met.size(), d.size())

# A key hides the method of its name from the moment that it is added.
through 0:100 as i { d["k" + i] = i }
print(d.size(), d.get("k7"), d.size())
d["si" + "ze"] = () -> "hidden"
print(d.get("k8"), d.size())
