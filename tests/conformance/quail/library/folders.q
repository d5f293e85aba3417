use "lang/fs" = fs
print(fs.mkdirs("made/deep"), fs.mkdirs("made/deep"), fs.createBlank("made/b.txt"), fs.createBlank("made/b.txt"))
fs.writeBinary("made/a.bin", "AP8=")
print(fs.filesIn("made"), fs.readBinary("made/a.bin"), fs.fileName("made/a.bin"), fs.getEncoding())
print(fs.absolutePath("made").startsWith("/"), fs.makeReadOnly("made/a.bin"), fs.deleteFile("made"), fs.deleteDirectory("made/b.txt"))
print(fs.delete("made"), fs.exists("made"), fs.delete("made"))
try { fs.filesIn("made") } catch as e { print(e._className) }
