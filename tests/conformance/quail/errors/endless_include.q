#:include "endless_include.q"
print(1)
