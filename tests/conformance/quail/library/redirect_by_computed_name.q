# `setFuncValue` works however it is reached.
use "lang/reflect" = reflect
function greet() { return "old" }
reflect["setFunc" + "Value"](greet, () -> "new")
print(greet())
