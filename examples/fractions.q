# Exact fractions, with operator hooks, a method added to Number, and an iterator of their own.
use "lang/math" = math

class Fraction {
    constructor (this, num top, num bottom = 1) {
        divisor = math.gcd(top, bottom)
        this.top = top / divisor
        this.bottom = bottom / divisor
    }
    override +(this, other) {
        return Fraction(this.top * other.bottom + other.top * this.bottom, this.bottom * other.bottom)
    }
    override string(this) "" + this.top + "/" + this.bottom
    gets value(this) this.top / this.bottom
}

Number.over = (this, bottom) -> Fraction(this, bottom)

# The partial sums of 1/1 + 1/2 + 1/3 + ..., until they pass a limit.
class Harmonic {
    constructor (this, limit) { this.limit = limit }
    method _iterate(this) {
        this.terms = 0
        this.total = Fraction(0)
    }
    method _next(this) {
        if this.total.value > this.limit { throw IterationStopException() }
        this.terms += 1
        return this.total += 1.over(this.terms)
    }
}

print([string(total) for total in Harmonic(2.5)].joined(", "))
