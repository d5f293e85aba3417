# A path that comes from a file or from input can name any script nearby.
import readFile("theme.txt")
print(border * 3)
import input()
print(framed("x"))
