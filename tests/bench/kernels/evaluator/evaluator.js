// A calculator: a tokenizer and a recursive evaluator, which report mistakes by throwing.
const SIZE = 20000;
const formulas = [
  "12 + 34 * (x - 5)", "((x + 1) * (y + 2) - 77) / 3", "1000 / (x - 7) + width", "2 * (3 + y", "x + height * 2",
  "4 $ 5", "(1 + 2) * (3 + 4) * (5 + 6) - x * y", "width * width / (y + 1) - -x", "7 * * 8", "100 - 99 + 98 - 97 + x",
];
class Mistake {
  constructor(message) { this.message = message; }
}
class Token {
  constructor(kind, text) { this.kind = kind; this.text = text; }
}
function kindOf(c) {
  if ("0123456789".includes(c)) { return "number"; }
  if ("abcdefghijklmnopqrstuvwxyz".includes(c)) { return "name"; }
  if ("+-*/() ".includes(c)) { return c; }
  throw new Mistake("stray " + c);
}
function tokenize(source) {
  const tokens = [];
  let i = 0;
  while (i < source.length) {
    let text = source[i++];
    const kind = kindOf(text);
    if (kind == "number" || kind == "name") {
      while (i < source.length && kindOf(source[i]) == kind) { text += source[i++]; }
    }
    if (kind != " ") { tokens.push(new Token(kind, text)); }
  }
  tokens.push(new Token("end", ""));
  return tokens;
}
class Evaluator {
  constructor(tokens, variables) { this.tokens = tokens; this.variables = variables; this.next = 0; }
  accept(kind) {
    if (this.tokens[this.next].kind != kind) { return false; }
    this.next++;
    return true;
  }
  expect(kind) {
    if (!this.accept(kind)) { throw new Mistake("expected " + kind); }
  }
  factor() {
    const token = this.tokens[this.next];
    if (this.accept("number")) { return Number(token.text); }
    if (this.accept("-")) { return -this.factor(); }
    if (this.accept("name")) {
      if (!this.variables.has(token.text)) { throw new Mistake("unknown " + token.text); }
      return this.variables.get(token.text);
    }
    this.expect("(");
    const value = this.sum();
    this.expect(")");
    return value;
  }
  product() {
    let value = this.factor();
    while (true) {
      if (this.accept("*")) { value *= this.factor(); }
      else if (this.accept("/")) {
        const divisor = this.factor();
        if (divisor == 0) { throw new Mistake("division by zero"); }
        value = Math.trunc(value / divisor);
      } else { return value; }
    }
  }
  sum() {
    let value = this.product();
    while (true) {
      if (this.accept("+")) { value += this.product(); }
      else if (this.accept("-")) { value -= this.product(); }
      else { return value; }
    }
  }
}
const variables = new Map([["width", 80]]);
let total = 0, mistakes = 0, letters = 0;
for (let round = 0; round < SIZE; round++) {
  variables.set("x", round % 20);
  variables.set("y", round % 13);
  for (const formula of formulas) {
    try {
      const evaluator = new Evaluator(tokenize(formula), variables);
      const value = evaluator.sum();
      evaluator.expect("end");
      total += value;
    } catch (mistake) {
      mistakes++;
      letters += mistake.message.length;
    }
  }
}
console.log(total);
console.log(mistakes);
console.log(letters);
