# An iota subscript is written out in capitals, and marks do not hide the end of a word from a sigma.
print("ᾳ τῷ".upperCased())
print("ΟΔΌΣ".lowerCased())
print("ΑΣ'Α ΑΣ. Σ ΑΣ中 ᾼ".lowerCased(), "ᾼᾯ".upperCased())
