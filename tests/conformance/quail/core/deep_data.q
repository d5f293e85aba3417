function probe(action) { try { action() } catch Exception as e { print(e._className) } }
use "lang/storage" = storage
ring = [1]
ring.add(ring)
other = [1]
other.add(other)
probe(() -> print(ring))
probe(() -> ring == other)
probe(() -> clone(ring))
probe(() -> storage.saveJson({"r" = ring}))
probe(() -> storage.saveYaml({"r" = ring}))
probe(() -> storage.loadJson("[" * 100000))
probe(() -> storage.loadYaml("[" * 100000))
function again(x) { return map(again, [x]) }
probe(() -> again(1))
class Echo {}
echo = Echo()
echo._call = echo
probe(() -> echo())
