use "lang/reflect" = reflect
holder = {"n" = 1}
items = [2]
holder.n.unit = "m"
items[0].unit = "s"
twin = items[0]
twin.unit = "h"
print(holder.n.unit, items[0].unit, twin.unit, items[0] + twin, (twin + 0).unit, items == [2])
holder.extra = 1
null.note = "on null"
print(holder, holder["extra"], holder.extra, undefined.note, Dict.size({"size" = 9}))
class Word like String { constructor (this, s) { reflect.setStringValue(this, s) } }
class Flag like Bool {}
class Doubler like Func {}
class Log like List { method add(this, x) { List.add(this, "#" + x) } }
flag = Flag()
reflect.setBoolValue(flag, true)
if flag { print(Word("hi") + "!", Word("hi").size(), Word("a") in "cat", Word("x")._className) }
doubler = Doubler()
reflect.setFuncValue(doubler, (n) -> n * 2)
function plain() { return "old" }
reflect.setFuncValue(plain, () -> "new")
log = Log()
log.add(1)
print(doubler(4), plain(), log, copy(log) instanceof Log, reflect.callFunction(print, [1, 2]))
try { reflect.setNumberValue(1, 2) } catch as e { print(e._className) }
Number._mod = (this, other) -> "hooked"
print(5 % 2)
