# Searches, comparisons, defaults, negative indexes and fractional keys give the same once they are hot.
class Anything { override == (this, other) { return true } }
function error_of(f) { try { f() } catch as e { return e.message } }
nan = 0 / 0
function answers(items, empty, counts) {
    items[-2] = items[-1]
    counts[0.25] = (counts[0.25] || 0) + 1
    return [items[-3], items[-2], items[-0.5], items.get(-1), error_of(() -> items[-4]), error_of(() -> empty[-1]),
        error_of(() -> { empty[-1] = 1 }),
        [null, "2", true, 2].find(2), [null, 0].find(-0), [null, nan].find(nan), [null, Anything(), 2].find(2),
        [[], [1, 2], ["a"], [1, 3]].find([1, 3]), [[0, 1]].find([-0, 1]), [[nan]].find([nan]),
        [[2, 1], [Anything(), 1]].find([1, 1]), [["p", 1], ["p", Anything()]].find(["p", 2]),
        [{"a" = 1, "b" = 2}, {"b" = 3, "a" = 1}].find({"a" = 1, "b" = 3}), ["abc", "axc", ""].find("axc"),
        [1, 0] == [1, -0], [1, nan] == [1, nan], ["a", "b"] == ["a", "c"], [1] == [1, 2],
        3 not in items, "0.25" not in counts, "x" not in counts, null || 1, 0 || 1, "" || 1, false || 1]
}
counts = {}
first = answers([1, 2, 3], [], counts)
same = true
through 0:999 as i { same = same and first == answers([1, 2, 3], [], counts) }
print(first)
print(same, counts)
