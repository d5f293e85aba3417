// The script of the page that `quipu ir -o page.html` writes. Nothing of the program is ever parsed as markup: it
// reaches the document only as text nodes.
//
// All linking goes through *lines*: the rows of the source pane, which holds every file.

// What data.c writes

/** @typedef {[file: number, line: number, caller: number]} Place `caller` is the place of an inlined call, or 0. */
/** @typedef {[place: number, text: string, remark?: string]} RowData */
/** @typedef {[first: number, end: number]} Span */
/** @typedef {{kind: string, curve: number[]}} Edge */
/** @typedef {{name: string, rows: Span, isPad: boolean, box: number[], edges: Edge[]}} Block */
/** @typedef {{blockCount: number, size: number[], blocks: Block[]}} Graph It has no blocks if it is not laid out. */
/** @typedef {{selector: number, caught: string}} Action */
/** @typedef {{start: number, end: number, pad: number, rows: Span, padRow: number, actions: Action[]}} Site */
/**
 * @typedef {object} Instance
 * @property {number} procedure
 * @property {number} place
 * @property {string} signature
 * @property {boolean} isSpare The generic one, beside others that take the direct calls.
 * @property {boolean} isSelected
 * @property {{place: number, name: string, type: string}[]} variables
 * @property {{place: number, reason: string}[]} dynamic
 */
/**
 * @typedef {object} Code A function, or with no symbol, the rest of a module.
 * @property {string} symbol
 * @property {number} instance Or -1.
 * @property {RowData[]} before
 * @property {RowData[]} after
 * @property {RowData[]} assembly
 * @property {{before: Graph, after: Graph}} graphs
 * @property {Site[]} sites
 */
/**
 * @typedef {object} Program
 * @property {string} language
 * @property {string} build
 * @property {string} target
 * @property {{path: string, text: string}[]} files
 * @property {Instance[]} instances
 * @property {Code[]} functions
 * @property {Place[]} places
 */

// What the script makes of it

/**
 * @typedef {object} Row
 * @property {string} text
 * @property {number[]} lines Its own, and then those of the calls that it was inlined through.
 * @property {string} [remark]
 * @property {Code} [code]
 * @property {boolean} [isHeading]
 * @property {number} [number] Of a line, within its file.
 * @property {string} [path]
 * @property {string} [doubt] Of a line: "dynamic", or "spare" if it is so only in spare instances.
 * @property {Set<string>} [reasons]
 */
/**
 * @typedef {object} Focus What is being pointed at.
 * @property {Set<number>} lines
 * @property {number[]} callers The lines that those were inlined through.
 * @property {Pane} [pane] Where the rows of `span` are marked.
 * @property {Span} [span]
 * @property {number} [pad] A landing pad's row in that pane.
 */

const ROW_HEIGHT = 18;
const SPARE_ROWS = 12; // Drawn beyond each edge of a pane.
const LOOKAHEAD = 4; // So many rows are shown after one that is brought into view.
const LONGEST_ROW = 2000;
const LONGEST_BLOCK_NAME = 26; // As in layout.h.
const MOST_HOSTS = 4;
const GRAPH_MARGIN = 12;
const ARROW_LENGTH = 6;

/** Each named group is a class of the style sheet. */
const SYNTAX = {
    source: /(?<literal>"(?:[^"\\]|\\.)*"|\b\d[\d.]*\b)|(?<comment>\/\/.*|^\s*#.*)/gu,
    ir: new RegExp([
        /(?<label>^(?:"[^"]*"|[\w.$-]+):)/, /(?<value>%(?:"[^"]*"|[\w.$-]+))/, /(?<symbol>@(?:"[^"]*"|[\w.$-]+))/,
        /(?<literal>c?"[^"]*"|-?\b\d[\w.+]*|\b(?:true|false|null)\b)/, /(?<comment>;.*|, (?:align \d+|![a-z].*))/,
        /(?<throwing>\b(?:invoke|unwind|landingpad|cleanup|catch)\b)/, /(?<type>\b(?:i\d+|ptr|double|void)\b)/,
    ].map((part) => part.source).join("|"), "gu"),
    assembly: new RegExp([
        /(?<comment>^ {2}(?:[.#]|\/\/).*)/, /(?<label>^\S.*:$|\.LBB\w+)/, /(?<value>%\w+|\b(?:[xwdqv]\d+|sp|[xw]zr)\b)/,
        /(?<literal>[$#]?-?\b\d\w*)/, /(?<symbol>"[^"]*"|(?<=\t|, |:)[.A-Za-z_][\w.@$]{3,})/,
    ].map((part) => part.source).join("|"), "gu"),
};

// The document

/** @param {string} selector */
function find(selector) {
    return /** @type {HTMLElement} */ (document.querySelector(selector));
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
function element(tag, className, ...children) {
    const made = document.createElement(tag);
    made.className = className;
    made.append(...children);
    return made;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
function shape(tag, attributes, ...children) {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) {
        made.setAttribute(name, String(value));
    }
    made.append(...children);
    return made;
}

/**
 * @param {string} text
 * @param {RegExp} syntax
 */
function coloured(text, syntax) {
    /** @type {(Node | string)[]} */
    const pieces = [];
    let end = 0;
    for (const match of text.matchAll(syntax)) {
        const [kind] = Object.entries(match.groups ?? {}).find(([, part]) => part !== undefined) ?? [""];
        const start = match.index ?? 0;
        pieces.push(text.slice(end, start), element("span", kind, match[0]));
        end = start + match[0].length;
    }
    return [...pieces, text.slice(end)];
}

/**
 * @param {string} text
 * @param {number} longest
 */
function shortened(text, longest) {
    return text.length > longest ? `${text.slice(0, longest - 1)}…` : text;
}

/**
 * Without the wide gaps that LLVM leaves before an instruction and after a label.
 * @param {string} text
 */
function narrowed(text) {
    return text.replace(/^\t/u, "  ").replace(/: {3,}(?=; preds)/u, ":  ");
}

/**
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
    return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

// The program

/** @param {string} digits Deflated JSON, in Base64. */
function unpacked(digits) {
    const decoded = atob(digits);
    const bytes = new Uint8Array(decoded.length).map((_, index) => decoded.charCodeAt(index));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

/** @type {Program} */
const program = await unpacked(find("#data").textContent ?? "");

/** @type {Row[]} */
const lines = [];

/** The row of each file's heading, which its line 1 follows. */
const fileStarts = program.files.map((file) => {
    const start = lines.length;
    lines.push({text: file.path, lines: [], isHeading: true});
    for (const text of file.text.replace(/\n$/u, "").split("\n")) {
        lines.push({text, lines: [lines.length], number: lines.length - start, path: file.path});
    }
    return start;
});

/**
 * For each place, Row.lines. A caller comes before the places that name it.
 * @type {number[][]}
 */
const placeLines = [[]];
for (const [file, line, caller] of program.places.slice(1)) {
    const last = (fileStarts[file + 1] ?? lines.length) - 1;
    placeLines.push([Math.min(fileStarts[file] + line, last), ...placeLines[caller]]);
}

/**
 * One for each place and word. A parameter that is checked comes again, with the type that it then has.
 * @template {{place: number, name?: string, reason?: string}} T
 * @param {T[]} findings
 */
function distinct(findings) {
    return [...new Map(findings.map((each) => [`${each.place} ${each.name ?? each.reason}`, each])).values()];
}

/** Puts the inferred types beside the lines, and marks those that stayed dynamic. */
function annotateLines() {
    /** @type {Map<Row, Map<string, Set<string>>>} */
    const types = new Map();
    for (const instance of program.instances) {
        for (const {place, name, type} of instance.isSpare ? [] : distinct(instance.variables)) {
            const line = lines[placeLines[place][0]];
            const names = types.get(line) ?? new Map();
            types.set(line, names.set(name, (names.get(name) ?? new Set()).add(type)));
        }
        for (const {place, reason} of instance.dynamic) {
            const line = lines[placeLines[place][0]];
            line.doubt = instance.isSpare ? (line.doubt ?? "spare") : "dynamic";
            line.reasons = (line.reasons ?? new Set()).add(reason);
        }
    }
    for (const [line, names] of types) {
        line.remark = [...names].map(([name, kinds]) => `${name}: ${[...kinds].join(" or ")}`).join(", ");
    }
}

/** An instance that Quipu has inlined everywhere has no function, but it has types to show. */
function addInlinedInstances() {
    const emitted = new Set(program.functions.map((code) => code.instance));
    const graph = {blockCount: 0, size: [], blocks: []};
    program.instances.forEach(({isSelected}, instance) => {
        if (isSelected && !emitted.has(instance)) {
            program.functions.push({symbol: "", instance, before: [], after: [], assembly: [], sites: [],
                graphs: {before: graph, after: graph}});
        }
    });
}

/** @param {Code} code */
function titleOf(code) {
    return program.instances[code.instance]?.signature ?? (code.symbol || "data and declarations");
}

/**
 * @param {Code} code
 * @returns {number | undefined} The line that declares it.
 */
function declarationOf(code) {
    return placeLines[program.instances[code.instance]?.place ?? 0][0];
}

// Panes

/** A column of rows, of which only those in view are in the document. */
class Pane {
    /** @type {Row[]} */
    rows = [];
    /**
     * The first row of each function, after its heading.
     * @type {Map<Code, number>}
     */
    starts = new Map();
    /**
     * For each line, the rows that come from it, also by inlining.
     * @type {Map<number, number[]>}
     */
    counterparts = new Map();
    /** @type {Map<number, HTMLElement>} */
    drawn = new Map();
    cursor = 0;

    /**
     * @param {"source" | "before" | "after" | "assembly"} name
     * @param {RegExp} syntax
     */
    constructor(name, syntax) {
        this.syntax = syntax;
        this.section = find(`#${name}`);
        this.count = find(`#${name} .count`);
        if (name === "source") {
            this.rows = lines;
        } else {
            program.functions.forEach((code) => this.add(code, code[name]));
        }
        this.rows.forEach((row, index) => new Set(row.lines).forEach((line) => this.link(line, index)));

        const widest = this.rows.reduce((most, row) => Math.max(most, row.text.length + (row.remark?.length ?? 0)), 0);
        this.extent = element("div", "extent");
        this.extent.style.height = `${this.rows.length * ROW_HEIGHT}px`;
        this.extent.style.width = `${Math.min(widest, LONGEST_ROW) + 16}ch`;
        this.scroller = element("div", "scroller", this.extent);
        this.scroller.tabIndex = 0;
        this.scroller.ariaLabel = find(`#${name} button`).textContent;
        this.section.append(this.scroller);
        this.scroller.addEventListener("scroll", () => this.draw());
        new ResizeObserver(() => this.draw()).observe(this.scroller);
    }

    /**
     * @param {Code} code
     * @param {RowData[]} rows
     */
    add(code, rows) {
        if (rows.length > 0) {
            this.rows.push({text: titleOf(code), lines: [], code, isHeading: true});
            this.starts.set(code, this.rows.length);
        }
        for (const [place, text, remark] of rows) {
            const isDefinition = text.startsWith("define "); // Its remark is the heading.
            this.rows.push({text, lines: placeLines[place], code, remark: isDefinition ? "" : remark});
        }
    }

    /**
     * @param {number} line
     * @param {number} index
     */
    link(line, index) {
        const known = this.counterparts.get(line) ?? [];
        known.push(index);
        this.counterparts.set(line, known);
    }

    /**
     * @param {Code} code
     * @param {Span} span Within that function.
     * @returns {Span}
     */
    spanOf(code, [first, end]) {
        const start = this.starts.get(code) ?? 0;
        return [start + first, start + end];
    }

    /** @param {MouseEvent} event */
    rowUnder(event) {
        const index = Math.floor((event.clientY - this.extent.getBoundingClientRect().top) / ROW_HEIGHT);
        return Math.max(0, Math.min(index, this.rows.length - 1));
    }

    /** @returns {Span} */
    rowsInView() {
        const {scrollTop, clientHeight} = this.scroller;
        return [Math.ceil(scrollTop / ROW_HEIGHT), Math.floor((scrollTop + clientHeight) / ROW_HEIGHT)];
    }

    /** @param {number} index */
    render(index) {
        const row = this.rows[index];
        const text = shortened(row.code ? narrowed(row.text) : row.text, LONGEST_ROW);
        const made = row.isHeading ? element("div", "row heading", text)
            : element("div", `row ${row.doubt ?? ""}`, ...coloured(text, this.syntax));
        if (row.number) {
            made.prepend(element("span", "number", String(row.number)));
        }
        if (row.remark) {
            made.append(element("span", "remark", row.number ? row.remark : `; ${row.remark}`));
        }
        made.style.top = `${index * ROW_HEIGHT}px`;
        return made;
    }

    /** Keeps the elements in the order of their rows, so that text can be selected and copied. */
    draw() {
        const [top, bottom] = this.rowsInView();
        const first = Math.max(0, top - SPARE_ROWS);
        const end = Math.min(this.rows.length, bottom + SPARE_ROWS);
        for (const [index, made] of this.drawn) {
            if (index < first || index >= end) {
                made.remove();
                this.drawn.delete(index);
            }
        }
        for (let index = end - 1; index >= first; index--) {
            if (!this.drawn.has(index)) {
                this.drawn.set(index, this.extent.insertBefore(this.render(index), this.drawn.get(index + 1) ?? null));
            }
        }
        this.drawn.forEach((made, index) => this.light(made, index));
    }

    /**
     * @param {HTMLElement} made
     * @param {number} index
     */
    light(made, index) {
        const [first, end] = (focus.pane === this && focus.span) || [0, 0];
        const isPad = focus.pane === this && focus.pad === index;
        light(made, [this.rows[index]]);
        if (this.rows === lines && focus.callers.includes(index)) {
            made.classList.add("via");
        }
        made.classList.toggle("marked", isPad || (index >= first && index < end));
        made.classList.toggle("pad", isPad);
    }

    /** The rows that come from the lines in focus, in order. */
    matches() {
        const all = [...focus.lines].flatMap((line) => this.counterparts.get(line) ?? []);
        return [...new Set(all)].sort((left, right) => left - right);
    }

    /** @param {number} index */
    reveal(index) {
        const [top, bottom] = this.rowsInView();
        if (index < top || index >= bottom - LOOKAHEAD) {
            this.scroller.scrollTop = index * ROW_HEIGHT - this.scroller.clientHeight / 3;
        }
    }

    /** Brings the first match into view: one of the current function if it has any, and not merely inlined. */
    follow() {
        /** @type {((index: number) => boolean)[]} */
        const preferences = [
            (index) => this.rows[index].code === current,
            (index) => focus.lines.has(this.rows[index].lines[0]),
        ];
        const best = preferences.reduce((left, wish) => (left.some(wish) ? left.filter(wish) : left), this.matches());
        if (best.length > 0) {
            this.cursor = best[0];
            this.reveal(this.cursor);
        }
    }

    refresh() {
        const total = counted(this.rows.length - (this.rows === lines ? fileStarts.length : this.starts.size), "line");
        const isCounterpart = focus.lines.size > 0 && this.rows !== lines;
        this.count.textContent = isCounterpart ? `${this.matches().length} of ${total}` : total;
        this.draw();
    }
}

// Pointing

/** @type {Focus} */
let focus = {lines: new Set(), callers: []};
/**
 * The function that the cards show.
 * @type {Code | undefined}
 */
let current;
/**
 * Which graph to draw, of a function that has both.
 * @type {"before" | "after"}
 */
let wantedStage = "after";
/**
 * What the cards light: each element with the rows that it stands for.
 * @type {Map<Element, Row[]>}
 */
const linked = new Map();

/**
 * @param {Element} target
 * @param {Row[]} rows What it stands for.
 */
function light(target, rows) {
    const isLit = rows.some((row) => focus.lines.has(row.lines[0]));
    target.classList.toggle("lit", isLit);
    target.classList.toggle("via", !isLit && rows.some((row) => row.lines.some((line) => focus.lines.has(line))));
}

/** @param {Element} card */
function revealLit(card) {
    const frame = card.getBoundingClientRect();
    const boxes = [...card.querySelectorAll(".lit")].map((lit) => lit.getBoundingClientRect());
    const isInView = (/** @type {DOMRect} */ box) =>
        box.top >= frame.top && box.bottom <= frame.bottom && box.left >= frame.left && box.right <= frame.right;
    if (boxes.length > 0 && !boxes.some(isInView)) {
        card.scrollBy((boxes[0].left + boxes[0].right - frame.left - frame.right) / 2,
            boxes[0].top - frame.top - frame.height / 3);
    }
}

/**
 * Lights the counterparts of some rows, and brings them into view everywhere but under the pointer.
 * @param {Pane} pane
 * @param {Span} span
 * @param {Element | null} origin The section where the pointer is.
 * @param {number} [pad]
 */
function point(pane, span, origin, pad) {
    const rows = pane.rows.slice(...span).filter((row) => row.lines.length > 0);
    focus = {lines: new Set(rows.map((row) => row.lines[0])), callers: rows.flatMap((row) => row.lines.slice(1)),
        pane, span, pad};
    pane.cursor = span[0];
    for (const other of panes) {
        if (other !== pane) {
            other.follow();
        } else if (origin !== pane.section) {
            pane.reveal(span[0]);
        }
        other.refresh();
    }
    linked.forEach((standsFor, target) => light(target, standsFor));
    for (const card of document.querySelectorAll(".card")) {
        if (card.parentElement !== origin) {
            revealLit(card);
        }
    }
    find("#status").textContent = span[1] - span[0] === 1 ? describe(pane.rows[span[0]]) : "";
}

/** @param {Row} row */
function describe(row) {
    const line = lines[row.lines[0]];
    const notes = row.number ? [row.remark, ...(row.reasons ?? [])]
        : [shortened(row.text.trim(), LONGEST_ROW), row.remark];
    return [line && `${line.path}:${line.number}`, ...notes].filter(Boolean).join("  ·  ");
}

/**
 * The function that a line belongs to: the current one if that will do.
 * @param {number} line
 */
function ownerOf(line) {
    const rows = (before.counterparts.get(line) ?? []).map((index) => before.rows[index]);
    const owners = rows.filter((row) => row.lines.at(-1) === line).map((row) => row.code);
    const declared = program.functions.filter((code) => declarationOf(code) === line);
    const candidates = [...owners, ...declared, ...rows.map((row) => row.code)];
    return [...owners, ...declared].includes(current) ? current : candidates[0];
}

/**
 * @param {Pane} pane
 * @param {number} index
 */
function pointAtRow(pane, index) {
    show(pane === source ? ownerOf(index) : pane.rows[index].code);
    point(pane, [index, index + 1], pane.section);
}

function isPinned() {
    return document.body.classList.contains("pinned");
}

let lastPointer = "";

/**
 * Moving over the target acts, unless something is pinned. A click always acts, and pins or frees.
 * @param {Element} target
 * @param {(event: MouseEvent) => void} act
 */
function onPointing(target, act) {
    target.addEventListener("mousemove", (event) => {
        const mouse = /** @type {MouseEvent} */ (event);
        const pointer = `${mouse.clientX},${mouse.clientY}`;
        if (pointer !== lastPointer && !isPinned()) { // Scrolling under a pointer at rest is no pointing.
            act(mouse);
        }
        lastPointer = pointer;
    });
    target.addEventListener("click", (event) => {
        const old = focus;
        act(/** @type {MouseEvent} */ (event));
        const hasMoved = old.pane !== focus.pane || old.span?.[0] !== focus.span?.[0];
        document.body.classList.toggle("pinned", hasMoved || !isPinned());
    });
}

/**
 * Makes an element of a card stand for some rows of a pane.
 * @template {Element} T
 * @param {T} target
 * @param {Pane} pane
 * @param {Span} span
 * @param {number} [pad]
 */
function linkTo(target, pane, span, pad) {
    linked.set(target, pane.rows.slice(...span));
    onPointing(target, () => point(pane, span, target.closest("section"), pad));
    return target;
}

/**
 * @param {Pane} pane
 * @param {KeyboardEvent} event
 */
function onKey(pane, event) {
    const [top, bottom] = pane.rowsInView();
    /** @type {Record<string, number | undefined>} */
    const rows = {ArrowUp: pane.cursor - 1, ArrowDown: pane.cursor + 1, PageUp: pane.cursor - (bottom - top),
        PageDown: pane.cursor + (bottom - top), Home: 0, End: pane.rows.length};
    const wanted = rows[event.key];
    if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || pane.rows.length === 0) {
        return;
    }
    if (wanted !== undefined) {
        pointAtRow(pane, Math.max(0, Math.min(wanted, pane.rows.length - 1)));
        pane.reveal(pane.cursor);
    } else if (event.key === "ArrowLeft" || event.key === "ArrowRight") {
        const open = panes.filter((each) => each.rows.length > 0 && !each.section.classList.contains("folded"));
        const next = open[open.indexOf(pane) + (event.key === "ArrowLeft" ? -1 : 1)] ?? pane;
        next.scroller.focus();
        pointAtRow(next, next.cursor);
        next.reveal(next.cursor);
    } else if (event.key === "Enter") {
        panes.filter((other) => other !== pane).forEach(revealNextMatch);
    } else {
        return;
    }
    event.preventDefault();
}

/** @param {Pane} pane */
function revealNextMatch(pane) {
    const matches = pane.matches();
    const [, bottom] = pane.rowsInView();
    pane.cursor = matches.find((index) => index >= bottom) ?? matches[0] ?? pane.cursor;
    pane.reveal(pane.cursor);
}

// The cards

/**
 * @param {string} tag
 * @param {string} className
 * @param {string[]} cells
 */
function tableRow(tag, className, cells) {
    return element("tr", className, ...cells.map((cell) => element(tag, "", cell)));
}

/** @param {Instance} instance */
function typeRows(instance) {
    const heading = tableRow("th", "", [instance.signature + (instance.isSpare ? ", for calls as a value" : "")]);
    heading.children[0].setAttribute("colspan", "3");
    heading.title = heading.textContent ?? "";
    /** @type {(place: number, className: string, cells: string[]) => HTMLElement} */
    const lineRow = (place, className, cells) => {
        const [line] = placeLines[place];
        return linkTo(tableRow("td", className, [String(lines[line].number), ...cells]), source, [line, line + 1]);
    };
    return [heading,
        ...distinct(instance.variables).map(({place, name, type}) => lineRow(place, "", [name, type])),
        ...distinct(instance.dynamic).map(({place, reason}) => {
            const row = lineRow(place, "reason", [`◆ ${reason}`]);
            row.children[1].setAttribute("colspan", "2");
            return row;
        })];
}

/**
 * Its own instance, and then the others of its procedure.
 * @param {Code} code
 */
function typesCard(code) {
    const own = program.instances[code.instance];
    if (!own) {
        return element("p", "", "This comes from no function of the source.");
    }
    const others = program.instances.filter((other) => other !== own && other.procedure === own.procedure);
    const table = element("table", "");
    [own, ...others].flatMap(typeRows).forEach((row) => table.append(row));
    return table;
}

/** @param {Edge} edge */
function edgeShape({kind, curve}) {
    const [fromX, fromY, x, y] = curve.slice(-4);
    const angle = Math.atan2(y - fromY, x - fromX) * 180 / Math.PI;
    return shape("g", {class: `edge ${kind}`},
        shape("path", {class: "curve", d: `M${curve.slice(0, 2)}C${curve.slice(2)}`}),
        shape("path", {class: "arrow", d: `M0,-3L${ARROW_LENGTH},0L0,3Z`,
            transform: `translate(${x},${y})rotate(${angle})`}));
}

/** @param {Block} block */
function blockShape({name, isPad, box: [x, y, width, height]}) {
    return shape("g", {class: isPad ? "block pad" : "block"},
        shape("rect", {x: x - width / 2, y: y - height / 2, width, height, rx: isPad ? height / 2 : 4}),
        shape("text", {x, y}, shortened(name, LONGEST_BLOCK_NAME)));
}

/** @param {Code} code */
function flowCard(code) {
    const stage = code.after.length > 0 ? wantedStage : "before";
    stageChoice.value = stage;
    stageChoice.disabled = code.after.length === 0;
    const pane = stage === "after" ? after : before;
    const {blockCount, size, blocks} = code.graphs[stage];
    if (blocks.length === 0) {
        return element("p", "", blockCount === 0 ? "There is no function to draw."
            : `With ${counted(blockCount, "block")}, this graph is too large to lay out.`);
    }
    const [width, height] = size.map((length) => length + 2 * GRAPH_MARGIN);
    const picture = shape("svg", {width, height, viewBox: `${-GRAPH_MARGIN} ${-GRAPH_MARGIN} ${width} ${height}`,
        class: fitChoice.checked ? "fitted" : "", role: "img", "aria-label": `The control flow of ${titleOf(code)}`});
    for (const block of blocks) {
        picture.prepend(...block.edges.filter((edge) => edge.curve.length > 0).map(edgeShape));
        picture.append(linkTo(blockShape(block), pane, pane.spanOf(code, block.rows)));
    }
    return picture;
}

/** @param {number} address */
function offset(address) {
    return `+0x${address.toString(16)}`;
}

/**
 * @param {Code} code
 * @param {Site} site
 */
function siteRow(code, site) {
    const span = assembly.spanOf(code, site.rows);
    const calls = assembly.rows.slice(...span).filter((row) => /^\t(?:call|bl)/u.test(row.text));
    const numbers = new Set(calls.map((row) => lines[row.lines[0]]?.number).filter(Boolean));
    const actions = site.actions.map(({selector, caught}) =>
        (selector === 0 ? "clean up" : `catch ${caught} (${selector})`));
    const row = tableRow("td", site.pad ? "lands" : "passes", [`${offset(site.start)} – ${offset(site.end)}`,
        shortened([...numbers].join(" "), 9), site.pad ? offset(site.pad) : "none",
        actions.join("\n") || "unwind further"]);
    linkTo(row, assembly, span, site.pad ? assembly.spanOf(code, [site.padRow, 0])[0] : undefined);
    linked.set(row, calls); // Nothing else in the range can throw.
    return row;
}

/**
 * The functions that hold the code of one that has none of its own.
 * @param {Code} code
 */
function hostsOf(code) {
    const own = new Set(code.before.map(([place]) => placeLines[place].at(-1)));
    own.add(declarationOf(code));
    const holds = (/** @type {RowData} */ [place]) => placeLines[place].slice(0, -1).some((line) => own.has(line));
    return program.functions.filter((other) => other.after.some(holds));
}

/** @param {Code} code */
function sitesTable(code) {
    if (code.sites.length === 0) {
        return element("p", "", `${code.symbol} has no landing pad, and so no table: exceptions unwind through it.`);
    }
    const table = element("table", "", tableRow("th", "", ["Call site", "Lines", "Landing pad", "Actions"]));
    code.sites.forEach((site) => table.append(siteRow(code, site)));
    return table;
}

/**
 * Its own table, or else that of the first function that it was inlined into.
 * @param {Code} code
 */
function sitesCard(code) {
    if (code.assembly.length > 0) {
        return [sitesTable(code)];
    }
    const hosts = hostsOf(code);
    if (hosts.length === 0) {
        return [element("p", "", "There is no machine code for this.")];
    }
    const links = hosts.slice(0, MOST_HOSTS).map((host) => {
        const link = element("button", "", host.symbol);
        link.addEventListener("click", () => goTo(host));
        return link;
    });
    return [element("p", "", "Inlined into", ...links, hosts.length > MOST_HOSTS ? "…" : ""), sitesTable(hosts[0])];
}

/** @param {Code} code */
function drawCards(code) {
    linked.clear();
    find("#types .card").replaceChildren(typesCard(code));
    find("#flow .card").replaceChildren(flowCard(code));
    find("#sites .card").replaceChildren(...sitesCard(code));
    find("#sites .count").textContent = code.sites.length > 0 ? counted(code.sites.length, "call site") : "";
    linked.forEach((standsFor, target) => light(target, standsFor));
    const flow = find("#flow .card");
    const entry = flow.querySelector(".block")?.getBoundingClientRect();
    const frame = flow.getBoundingClientRect();
    flow.scrollTo(entry ? flow.scrollLeft + (entry.left + entry.right - frame.left - frame.right) / 2 : 0, 0);
}

/** @param {Code | undefined} code */
function show(code) {
    if (code && code !== current) {
        current = code;
        functionChoice.value = String(program.functions.indexOf(code));
        drawCards(code);
    }
}

/** @param {Code} code */
function goTo(code) {
    show(code);
    const line = declarationOf(code) ?? code.before.map(([place]) => placeLines[place].at(-1)).find(Boolean);
    for (const pane of panes) {
        const start = pane === source ? line : pane.starts.get(code);
        if (start !== undefined) {
            pane.cursor = start;
            pane.scroller.scrollTop = (start - 1) * ROW_HEIGHT;
        }
        pane.refresh();
    }
}

// Starting

annotateLines();
addInlinedInstances();

const source = new Pane("source", SYNTAX.source);
const before = new Pane("before", SYNTAX.ir);
const after = new Pane("after", SYNTAX.ir);
const assembly = new Pane("assembly", SYNTAX.assembly);
const panes = [source, before, after, assembly];

const functionChoice = /** @type {HTMLSelectElement} */ (find("#functions"));
const stageChoice = /** @type {HTMLSelectElement} */ (find("#stage"));
const fitChoice = /** @type {HTMLInputElement} */ (find("#fit"));

document.title = `${program.files[0].path} · Quipu`;
find("#title").textContent = program.files[0].path;
find("#build").textContent = [program.language, program.build, program.target].join("  ·  ");

program.functions.map((code, index) => new Option(shortened(titleOf(code), 120), String(index)))
    .sort((left, right) => left.text.localeCompare(right.text))
    .forEach((option) => functionChoice.append(option));
functionChoice.addEventListener("change", () => goTo(program.functions[Number(functionChoice.value)]));
stageChoice.addEventListener("input", () => {
    wantedStage = stageChoice.value === "after" ? "after" : "before";
});
for (const choice of [stageChoice, fitChoice]) {
    choice.addEventListener("change", () => current && drawCards(current));
}

for (const pane of panes) {
    onPointing(pane.extent, (event) => pointAtRow(pane, pane.rowUnder(event)));
    pane.scroller.addEventListener("keydown", (event) => onKey(pane, event));
}
document.addEventListener("keydown", (event) => event.key === "Escape" && document.body.classList.remove("pinned"));

for (const heading of document.querySelectorAll("h2 button")) {
    heading.setAttribute("title", "Fold or unfold");
    heading.addEventListener("click", () => heading.closest("section")?.classList.toggle("folded"));
}
find("#theme").addEventListener("click", () => {
    const {style} = document.documentElement;
    const prefersDark = matchMedia("(prefers-color-scheme: dark)").matches;
    const isDark = style.colorScheme ? style.colorScheme === "dark" : prefersDark;
    style.colorScheme = isDark ? "light" : "dark";
});

goTo(program.functions.find((code) => program.instances[code.instance]?.isSelected) ?? program.functions[0]);
source.scroller.focus();
document.body.ariaBusy = null;
