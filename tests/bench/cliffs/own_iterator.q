# Walks many short ranges of a class with _iterate and _next.
class Span {
    constructor (this, size) { this.size = size }
    method _iterate(this) { this.at = 0 }
    method _next(this) {
        if this.at == this.size { throw IterationStopException() }
        this.at += 1
        return this.at
    }
}
total = 0
through 0:1000000 as i { for n in Span(i % 20) { total += n } }
print(total)
