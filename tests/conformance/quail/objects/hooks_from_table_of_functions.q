# A class takes hooks under formatted names, from a loop's variable.
class Length { constructor (this, metres) { this.metres = metres } }
operators = {
    "add" = (this, other) -> Length(this.metres + other.metres),
    "eq" = (this, other) -> this.metres == other.metres
}
for name, code in operators Length["_%0".format([name])] = code
print((Length(1) + Length(2)).metres, Length(1) == Length(1))
