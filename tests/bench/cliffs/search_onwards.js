// Finds each marker in a long text with accents, and goes on after it.
let rest = "año <b>señal</b> y más ".repeat(100000), marks = 0;
while (rest.includes("<b>")) {
  rest = rest.slice(rest.indexOf("<b>") + 3);
  marks += rest.indexOf("</b>");
}
console.log(marks);
