# Reads a character of a string, which has no indexing, through chars().
function letter(text, at) { return text.chars()[at] }
text = "the quick brown fox jumps over the lazy dog " * 50
count = 0
through 0:30 as round {
    through 0:text.size() as at { if letter(text, at) == "o" { count += 1 } }
}
print(count)
