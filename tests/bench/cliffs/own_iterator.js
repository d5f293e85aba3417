// Walks many short ranges of a class with _iterate and _next.
class Span {
  constructor(size) { this.size = size; }
  *[Symbol.iterator]() { for (let at = 1; at <= this.size; at++) yield at; }
}
let total = 0;
for (let i = 0; i < 1000000; i++) for (const n of new Span(i % 20)) total += n;
console.log(total);
