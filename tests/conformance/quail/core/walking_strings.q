# One loop walks strings and lists by turns, and tests each unit.
function kinds(items) {
    result = ""
    for item in items {
        if item.isNumeric() { result += "9" }
        elseif item.isUpper() { result += "A" }
        elseif item.isLower() { result += "a" }
        elseif item.isAlphabetical() { result += "_" }
        else { result += "?" }
    }
    return result
}
for items in ["", "/09:@AZ[`az{ \t", ["12", "ab", "", "a1"], "Éñ٣😀"] { print("<" + kinds(items) + ">") }

stem = "é1" * 200 + "."
first = stem + "a"
second = stem + "B"
print(kinds(second).count("a9"), kinds(second).endsWith("?A"), kinds(first).endsWith("?a"))

rest = "one twö " * 100
letters = 0
while rest != "" {
    word = ""
    for unit in rest {
        if unit == " " { break }
        word += unit
    }
    letters += word.size()
    rest = rest.replaceFirst(word + " ", "")
}
print(letters)
