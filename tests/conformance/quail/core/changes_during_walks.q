d = {}
through 0:5 as i { d[i] = i * 10 }
d[1.5] = "fraction"
for k, v in d { d[3] = "late"; d["new" + k] = 0; put(k + "=" + v + ";") }
print(d.size(), d["3"], d["1.5"], d[-0])

# A walk sees every store that came before it.
totals = {}
totals["apples"] = 0
totals["a long name"] = 0
seen = 0
through 0:3000 as i {
    totals.apples = i
    for v in totals { seen += v }
    totals["a long name"] = 1
    for k, v in totals { seen += v }
    totals.set("a long name", 0)
}
print(seen)

keys = totals.keys()
keys.clear()
for k, v in totals { print(k, v) }
for a, b in [[1, 2], [3, 4]] { print(a, b) }
totals.clear()
for k, v in totals { print("never") }
