# A hook's name may be cut out of a longer string, or be a key of data.
use "lang/storage" = storage
class Plain {}
function naming(word) { return (this, other) -> word }
function equip(target) { for word in "_mul _div".split(" ") target[word] = naming(word) }
equip(Plain)
print(Plain() * 2, Plain() / 2)
hit = storage.loadJson("{\"_index\": \"books\", \"_eq\": 1}")
print((Plain() % hit)._eq, ({} % hit)._index)
