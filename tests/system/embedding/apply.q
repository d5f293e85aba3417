# What callbacks.c needs of a script.
function apply(action, argument) { return action(argument + argument) }
function attempt(action) {
    try { return action() } catch as e { return e.message }
}
function fail(message) { throw Exception() % {"message" = message} }
function relay(action) { return action(action) }
