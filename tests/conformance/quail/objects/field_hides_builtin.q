# A field hides the built-in method of its name, even if it is no function.
items = [1]
items.size = 5
try { print(items.size()) } catch as fault { print(fault._className) }
