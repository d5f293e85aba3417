# A function with an overload for each kind of argument.
function width(string x) { return x.size() }
function width(num x) { return x }
total = 0
through 0:20000000 as i { total = (total + width("ab") + width(i)) % 1000003 }
print(total)
