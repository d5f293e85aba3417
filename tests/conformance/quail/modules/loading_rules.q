loaded = 0
through 0:2 as i { import "lib/counting.q" }
print(loaded)
function inside() { import "lib/common.q"; return triple(2) }
print(inside(), triple)
for name in ["common", "absent"] {
    try { import "lib/" + name + ".q"; print(triple(3)) } catch IOException as e { print(e._className) }
}
try { use "lib/malformed.q" = broken } catch Exception as e { print(e._className, "malformed.q:" in e.message) }
try { use "loading_rules.q" = self } catch as e { print(e._className) }
try { use "lang/ji" = java } catch as e { print(e.message) }
