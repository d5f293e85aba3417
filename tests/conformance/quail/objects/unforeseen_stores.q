# A store that compiled code could not honour is refused, and changes nothing.
function attempt(action) { try { print(action()) } catch as fault { print(fault.message) } }
actions = [(this, other) -> "hooked"]
items = [1]
attempt(() -> { items["ZGRhXw==".decoded64().reversed()] = actions[0] })
print(items + [2])

limit = 1
class Gate { method read(this) { return limit } }
attempt(() -> { [Gate][0]["timil".reversed()] = 2 })
print(Gate().read(), Gate.limit)

# Data may have such a key.
record = Gate()
record["eGVkbmlf".decoded64().reversed()] = 3
print(record._index)
attempt(() -> record[0])
