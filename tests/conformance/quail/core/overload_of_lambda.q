# A definition extends the lambda that its name holds, under all the lambda's names.
describe = (num value) -> "number"
alias = describe
function describe(string value) { return "text" }
try { print(describe("a"), alias("a")) } catch as fault { print(fault._className) }
