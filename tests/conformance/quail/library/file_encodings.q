# setEncoding chooses how readFile and writeFile convert.
use "lang/fs" = fs
fs.setEncoding("ISO-8859-1")
writeFile("menu.txt", "café")
print(fs.readBinary("menu.txt"))
print(readFile("menu.txt").size())
function show(encoding, text) {
    fs.setEncoding(encoding)
    writeFile("sample.txt", text)
    print(fs.getEncoding(), fs.readBinary("sample.txt"), readFile("sample.txt"))
}
show("windows-1251", "да é")
show("UTF-16", "a😀")
show("UTF-16LE", "é")
show("ISO-2022-JP", "日")
fs.setEncoding("US-ASCII")
print(readFile("menu.txt"))
for name in ["", "Klingon", "ASCII//TRANSLIT"] {
    try { fs.setEncoding(name) } catch UnsuitableValueException as fault { print(fault.message.size()) }
}
show("utf8", "é")
