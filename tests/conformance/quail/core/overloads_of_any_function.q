# A definition extends whichever function its name holds, wherever that was made.
function plain(num value) { return "number" }
function extend(plain) { function plain(string value) { return "text" } }
extend(plain)
print(plain(1), plain("a"))

class Printer { method show(this, num value) { return "number" } }
show = Printer.show
function show(this, list value) { return "list" }
print(Printer().show([]), Printer.show(null, []), Printer().show(1))

function wrapped(inner) { kept = (num value) -> "wrapper"; return kept }
kept = null
@wrapped
function both(num value) { return "inner" }
function both(bool value) { return "bool" }
print(kept(1), kept(true))
