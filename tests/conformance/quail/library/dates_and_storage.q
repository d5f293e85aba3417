use "lang/time" = time
use "lang/storage" = storage
use "lang/event" = event
moment = time.DateTime(1000000000123)
print(moment.format("G yy MMM MMMM w W D F E EEEE u a k K hh 'o''clock' z Z X"), moment.getDayOfWeek())
moment.timezone = "GMT-03:30"
print(moment.format("d HH:mm z Z XXX"), (moment - 123).timezone, moment == moment + 0)
print(num(time.parseDateTime("yyyyMMdd h:mm a", "20010909 1:46 PM")), time.parseDateTime("d MMM yyyy", "2 Feb 1970").getMonth())
try { time.parseDateTime("yyyy", "soon") } catch as e { print(e._className) }
print(storage.saveJson({"k" = [1, 2.5, null, "q\""], "gone" = null, "o" = moment}))
put(storage.saveYaml({"a" = 1, "b" = "x"}))
put(storage.saveYaml({"rows" = [{"n" = "12"}, [true, null]], "name" = "reed"}))
print(storage.loadYaml("# note\na: [1, 'two', {b: null}]\nc: &n yes\nd: *n\ne: \"1\""))
try { storage.loadYaml("a: [") } catch as e { print(e._className) }
event.addHandler("ping", (e) -> print("heard", e.name))
event.fireEvent(event.Event("ping"))
event.defaultManager.handleEvents()
small = event.EventManager(queueCapacity = 1)
try { through 0:2 as i { small.fireEvent(event.Event("x")) } } catch as e { print(e._className, i) }
try { small.fireEvent(1) } catch as e { print(e._className) }
