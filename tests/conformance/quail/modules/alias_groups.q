# A "quote in a comment opens no string.
#:define "swap (?<a>\\w+), (\\w+)" held = ${a} \
    ${a} = $2; $2 = held
#:unknown directive
x = 1; y = 2
swap x, y
print(x, y, "swap x, y")
throw "on line 8"
