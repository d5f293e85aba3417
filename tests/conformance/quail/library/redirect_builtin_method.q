# setFuncValue on a built-in method reaches the calls that were made without a lookup.
use "lang/reflect" = reflect
function sizes() { return [[1, 2].size(), "abc".size(), {}.size()] }
through 0:3 as round print(sizes())
for original in [List.size, String.size, Dict.size] {
    reflect.setFuncValue(original, (this) -> "some")
    print(sizes())
}
items = []
through 0:6 as round {
    if round == 4 reflect.setFuncValue(List.add, List.remove)
    items.add(round % 4)
}
print(items)
