# Calling a misspelt function: the report names it, and the one that was meant.
total = 3
pritn(total)
