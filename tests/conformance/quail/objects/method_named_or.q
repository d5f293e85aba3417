# A method can be named by any word that can follow a member dot.
class Mask {
    constructor (this, bit) { this.bit = bit }
    method and(this, other) { return Mask(this.bit * other.bit) }
    object or(this, other) { return Mask(max([this.bit, other.bit])) }
}
print(Mask(1).and(Mask(0)).bit)
print(Mask(1).or(Mask(0)).bit)
class Span {
    method end(this) { return "end" }
    function list(this) { return [1] }
    static string not(word) { return "not " + word }
    gets class(this) { return "first" }
}
print(Span().end(), Span().list(), Span.not("yet"), Span().class)
