face = "a😀é"
print(face, face.size(), face.reversed(), face.upperCased(), face.find("é"), face.chars().size(), hash(face))
print(face.encoded64(), "YfCf mIDD!qQ".decoded64(), "Straße".upperCased(), "aB1".swappedCase(), "éCOLE".capitalized())
print("[" + "ab".centered(5) + "]", ",a,,b,,".split(","), "".split(",").size(), "%0 %1 %0".format([1, "$"]))
print("".isAlphabetical(), "a b".isAlphaNumeric(), "".isNumeric(), "A B".isUpper(), "aaa".count("aa"), "a".count(""))
print(hex(-1), bin(5), oct(10 ^ 12), dec("-ff", 16), hash(1), hash(true), Dict.assemblePairs([[1, 2]]))
try { dec("80000000", 16) } catch as e { print(e._className) }
try { "a".format(1) } catch as e { print(e.message) }
