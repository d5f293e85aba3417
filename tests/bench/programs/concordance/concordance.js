// Typesets generated books: wraps and justifies their paragraphs, adds an index, and finds their most frequent word.
const SIZE = 12;
const PARAGRAPHS = 700;
const WIDTH = 64;
const PAGE_LINES = 40;
const SYLLABLES = ["ka", "lu", "mi", "tor", "an", "pe", "qui", "sa", "ron", "el", "wa", "yu", "chi"];
const COMMON = ["the", "of", "and", "a", "in", "to", "was"];
let seed = 7;
function random(limit) {
    seed = (seed * 1021 + 24631) % 2097143;
    return seed % limit;
}
function makeWord() {
    if (random(3) === 0) { return COMMON[random(COMMON.length)]; }
    const count = 1 + random(3);
    let word = "";
    for (let i = 0; i < count; i++) { word += SYLLABLES[random(SYLLABLES.length)]; }
    return word;
}
function makeSentence() {
    const first = makeWord();
    let sentence = first.slice(0, 1).toUpperCase() + first.slice(1);
    const count = 4 + random(12);
    for (let i = 0; i < count; i++) {
        sentence += random(8) === 0 ? ", " : " ";
        sentence += makeWord();
    }
    return sentence + ".";
}
function makeBook() {
    const paragraphs = [];
    for (let i = 0; i < PARAGRAPHS; i++) {
        const sentences = [], count = 2 + random(7);
        for (let j = 0; j < count; j++) { sentences.push(makeSentence()); }
        paragraphs.push(sentences.join(" "));
    }
    return paragraphs.join("\n");
}
function headword(word) {
    const last = word.slice(word.length - 1);
    return (last === "." || last === "," ? word.slice(0, word.length - 1) : word).toLowerCase();
}
function padded(text, width) {
    while (text.length < width) { text += "."; }
    return text;
}
function justified(words, letters) {
    let line = words[0], spare = WIDTH - letters;
    for (let i = 1; i < words.length; i++) {
        const gap = Math.floor(spare / (words.length - i));
        line += " ".repeat(gap) + words[i];
        spare -= gap;
    }
    return line;
}
class Term {
    constructor(word) { this.word = word; this.uses = 0; this.pages = []; }
    note(page) {
        this.uses++;
        if (this.pages.length === 0 || this.pages[this.pages.length - 1] !== page) { this.pages.push(page); }
    }
    // Runs of pages are shortened, as in "3, 7-9".
    references() {
        const runs = [];
        for (let i = 0; i < this.pages.length; i++) {
            const first = this.pages[i];
            while (i + 1 < this.pages.length && this.pages[i + 1] === this.pages[i] + 1) { i++; }
            runs.push(first === this.pages[i] ? `${first}` : `${first}-${this.pages[i]}`);
        }
        return runs.join(", ");
    }
}
class Typesetter {
    constructor() { this.output = ""; this.lines = 0; this.page = 1; this.terms = new Map(); }
    emit(line) {
        this.output += line + "\n";
        this.lines++;
        if (this.lines % PAGE_LINES === 0) {
            this.output += `- ${this.page} -\n`;
            this.page++;
        }
    }
    record(word) {
        if (COMMON.includes(word)) { return; }
        if (!this.terms.has(word)) { this.terms.set(word, new Term(word)); }
        this.terms.get(word).note(this.page);
    }
    setParagraph(paragraph) {
        let words = [], letters = 0;
        for (const word of paragraph.split(" ")) {
            if (letters + words.length + word.length > WIDTH) {
                this.emit(justified(words, letters));
                words = [];
                letters = 0;
            }
            words.push(word);
            letters += word.length;
            this.record(headword(word));
        }
        this.emit(words.join(" "));
        this.emit("");
    }
    setIndex() {
        let initial = "";
        for (const word of [...this.terms.keys()].sort()) {
            if (word.slice(0, 1) !== initial) {
                initial = word.slice(0, 1);
                this.emit(initial.toUpperCase());
            }
            this.emit(padded(word, 14) + this.terms.get(word).references());
        }
    }
    favourite() {
        let best = new Term("");
        for (const term of this.terms.values()) {
            if (term.uses > best.uses || (term.uses === best.uses && term.word < best.word)) { best = term; }
        }
        return best;
    }
}
for (let book = 0; book < SIZE; book++) {
    const setter = new Typesetter();
    for (const paragraph of makeBook().split("\n")) { setter.setParagraph(paragraph); }
    setter.setIndex();
    let digest = 0;
    for (const line of setter.output.split("\n")) { digest = (digest * 31 + line.length + line.indexOf("an") + 1) % 1000003; }
    const favourite = setter.favourite();
    console.log(`${setter.page} pages, ${setter.terms.size} terms, ${favourite.word} ${favourite.uses} times, digest ${digest}`);
}
