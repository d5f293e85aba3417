# A calculator: a tokenizer and a recursive evaluator, which report mistakes by throwing.
SIZE = 20000
formulas = [
    "12 + 34 * (x - 5)", "((x + 1) * (y + 2) - 77) / 3", "1000 / (x - 7) + width", "2 * (3 + y", "x + height * 2",
    "4 $ 5", "(1 + 2) * (3 + 4) * (5 + 6) - x * y", "width * width / (y + 1) - -x", "7 * * 8", "100 - 99 + 98 - 97 + x"
]
class Mistake like Exception {
    constructor (this, message) { this.message = message }
}
class Token {
    constructor (this, kind, text) { this.kind = kind; this.text = text }
}
function kindOf(c) {
    if c in "0123456789" { return "number" }
    if c in "abcdefghijklmnopqrstuvwxyz" { return "name" }
    if c in "+-*/() " { return c }
    throw Mistake("stray " + c)
}
function tokenize(source) {
    chars = source.chars()
    tokens = []
    i = 0
    while i < chars.size() {
        text = chars[i]
        kind = kindOf(text)
        i += 1
        if kind == "number" or kind == "name" {
            while i < chars.size() {
                if kindOf(chars[i]) != kind { break }
                text += chars[i]
                i += 1
            }
        }
        if kind != " " { tokens.add(Token(kind, text)) }
    }
    tokens.add(Token("end", ""))
    return tokens
}
class Evaluator {
    constructor (this, tokens, variables) { this.tokens = tokens; this.variables = variables; this.next = 0 }
    method accept(this, kind) {
        if this.tokens[this.next].kind != kind { return false }
        this.next += 1
        return true
    }
    method expect(this, kind) {
        if !this.accept(kind) { throw Mistake("expected " + kind) }
    }
    method factor(this) {
        token = this.tokens[this.next]
        if this.accept("number") { return num(token.text) }
        if this.accept("-") { return -this.factor() }
        if this.accept("name") {
            if token.text not in this.variables { throw Mistake("unknown " + token.text) }
            return this.variables[token.text]
        }
        this.expect("(")
        value = this.sum()
        this.expect(")")
        return value
    }
    method product(this) {
        value = this.factor()
        while true {
            if this.accept("*") { value *= this.factor() }
            else if this.accept("/") {
                divisor = this.factor()
                if divisor == 0 { throw Mistake("division by zero") }
                value //= divisor
            } else { return value }
        }
    }
    method sum(this) {
        value = this.product()
        while true {
            if this.accept("+") { value += this.product() }
            else if this.accept("-") { value -= this.product() }
            else { return value }
        }
    }
}
variables = {"width" = 80}
total = 0
mistakes = 0
letters = 0
through 0:SIZE as round {
    variables["x"] = round % 20
    variables["y"] = round % 13
    for formula in formulas {
        try {
            evaluator = Evaluator(tokenize(formula), variables)
            result = evaluator.sum()
            evaluator.expect("end")
            total += result
        } catch Mistake as mistake {
            mistakes += 1
            letters += mistake.message.size()
        }
    }
}
print(total)
print(mistakes)
print(letters)
