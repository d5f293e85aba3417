# A file that has failed runs again in a new scope; what escaped from earlier attempts keeps the old one.
escaped = []
library = null
while library == null { try { use "lib/flaky.q" = library } catch as parts { escaped.add(parts) } }
print([[parts[0](), parts[1]().which()] for parts in escaped], library.which())
