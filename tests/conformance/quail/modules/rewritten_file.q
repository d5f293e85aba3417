# A file that the script has changed is refused, since its old text is what was compiled.
original = readFile("lib/rewritten.q")
writeFile("lib/rewritten.q", "print(2)")
try { import "lib/rewritten.q" } catch IOException as fault { print("import refused") }
try { use "lib/rewritten.q" = library } catch IOException as fault { print("use refused") }
writeFile("lib/rewritten.q", original)
import "lib/rewritten.q"
