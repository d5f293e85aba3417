# A call of a function that is not yet defined runs its arguments before it fails.
try { later(print("argument")) } catch as fault { print(fault._className) }
function later(value) { }
