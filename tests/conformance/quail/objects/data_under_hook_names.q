# A hook is a method. Any other value under such a name is data, though the source never spells the name.
use "lang/storage" = storage
class Tally {}
mark = "Xw==".decoded64()
words = [mark + word for word in ["eq", "neq", "add", "index", "get", "set", "eq"]]

counts = {}
tally = Tally()
tally.total = 0
for word in words {
    counts[word] = (counts[word] || 0) + 1
    tally[word] = (tally[word] || 0) + 1
    tally.total = tally.total + 1
}
print(counts[words[0]], tally[words[0]], tally[words[3]], tally.total)
print(tally == tally, tally == Tally(), tally != tally, tally != null)

# The same as fields of a dict and of a list, read as JSON.
record = storage.loadJson(storage.saveJson(counts))
entries = {"a" = 1} % record
items = [1, 2] % record
print(entries["a"], entries == {"a" = 1}, entries.table().size())
print(items[1], items + [3], items[words[2]])
try tally + 1 catch as fault print(fault.message)

# Compiled code agrees once it is hot.
same = 0
through 0:50000 as round if tally == tally && items[0] == entries["a"] same = same + 1
print(same)
