# Uses up a list of tokens by slicing off the first.
tokens = [i % 10 through 0:60000 as i]
total = 0
while tokens.size() > 0 {
    total += tokens[0]
    tokens = tokens[1:]
}
print(total)
