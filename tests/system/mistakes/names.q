total = 3
print(totl) # warning: 'totl' is not defined, so it is null ... 'total'
pritn(total) # warning: 'pritn' is not defined ... 'print'
done = True # warning: 'True' is not defined ... 'true'
greet("Ana") # warning: called before its definition
function greet(name) { print("Hello, " + nmae) } # warning: 'nmae' ... 'name'
for price in [1, 2] { last = price }
print(last + 1) # warning: '+' cannot take null and Number ... 'last' is not defined in this scope
use "missing.q" = missing # warning: missing.q
use "broken.txt" = broken # warning: broken.txt:1:9: expected
import "absent.q" # warning: absent.q
missing.start()
