# A callee that inference first takes for null, and then for one lambda.
function fire(n) { if n > 0 { return handler(n) } }
print(fire(0))
handler = (n) -> n * 2
print(fire(21))
