// Games of reversi between players of three styles, one of which looks ahead with alpha-beta search.
const SIZE = 9;
const EMPTY = 0, BLACK = 1, WHITE = -1;
const LIMIT = 100000;
const RINGS = [6, -3, 2, 1];
class Square {
    constructor(row, column) { this.row = row; this.column = column; }
    plus(step) { return new Square(this.row + step.row, this.column + step.column); }
    isInside() { return this.row >= 0 && this.row < 8 && this.column >= 0 && this.column < 8; }
    worth() { return RINGS[Math.min(this.row, 7 - this.row)] * RINGS[Math.min(this.column, 7 - this.column)]; }
}
class Move {
    constructor(square, flips) { this.square = square; this.flips = flips; }
}
const SQUARES = [], STEPS = [];
for (let i = 0; i < 64; i++) { SQUARES.push(new Square(Math.floor(i / 8), i % 8)); }
for (let i = 0; i < 9; i++) { if (i !== 4) { STEPS.push(new Square(Math.floor(i / 3) - 1, i % 3 - 1)); } }
class Board {
    constructor() {
        this.cells = new Array(64).fill(EMPTY);
        this.cells[27] = WHITE; this.cells[28] = BLACK; this.cells[35] = BLACK; this.cells[36] = WHITE;
    }
    at(square) { return square.isInside() ? this.cells[square.row * 8 + square.column] : EMPTY; }
    put(square, side) { this.cells[square.row * 8 + square.column] = side; }
    flipsFrom(square, side) {
        const flips = [];
        for (const step of STEPS) {
            let end = square.plus(step), run = 0;
            while (this.at(end) === -side) { end = end.plus(step); run++; }
            if (run === 0 || this.at(end) !== side) { continue; }
            let flipped = square;
            for (let i = 0; i < run; i++) { flipped = flipped.plus(step); flips.push(flipped); }
        }
        return flips;
    }
    moves(side) {
        const found = [];
        for (const square of SQUARES) {
            if (this.at(square) !== EMPTY) { continue; }
            const flips = this.flipsFrom(square, side);
            if (flips.length > 0) { found.push(new Move(square, flips)); }
        }
        return found;
    }
    play(move, side) {
        this.put(move.square, side);
        for (const square of move.flips) { this.put(square, side); }
    }
    undo(move, side) {
        this.put(move.square, EMPTY);
        for (const square of move.flips) { this.put(square, -side); }
    }
    standing(side) {
        let total = 0;
        for (const square of SQUARES) { total += this.at(square) * square.worth(); }
        return total * side;
    }
    count(side) {
        let total = 0;
        for (const cell of this.cells) { if (cell === side) { total++; } }
        return total;
    }
}
class Player {
    choose(board, moves, side) {
        let best = moves[0], bestRating = -LIMIT;
        for (const move of moves) {
            const rating = this.rate(board, move, side);
            if (rating > bestRating) { best = move; bestRating = rating; }
        }
        return best;
    }
}
class Gambler extends Player {
    constructor(seed) { super(); this.seed = seed; }
    rate(board, move, side) { this.seed = (this.seed * 75 + 74) % 65537; return this.seed; }
}
class Glutton extends Player {
    rate(board, move, side) { return move.flips.length; }
}
class Thinker extends Player {
    constructor(depth) { super(); this.depth = depth; this.positions = 0; }
    rate(board, move, side) {
        board.play(move, side);
        const rating = -this.search(board, -side, this.depth, -LIMIT, LIMIT);
        board.undo(move, side);
        return rating;
    }
    search(board, side, depth, alpha, beta) {
        this.positions++;
        if (depth === 0) { return board.standing(side); }
        const moves = board.moves(side);
        if (moves.length === 0) { return -this.search(board, -side, depth - 1, -beta, -alpha); }
        for (const move of moves) {
            board.play(move, side);
            const rating = -this.search(board, -side, depth - 1, -beta, -alpha);
            board.undo(move, side);
            if (rating > alpha) { alpha = rating; }
            if (alpha >= beta) { break; }
        }
        return alpha;
    }
}
// The opener makes the first moves for both sides, so that the games differ.
function playGame(opener, black, white) {
    const board = new Board();
    let side = BLACK, passes = 0;
    for (let turn = 0; passes < 2; turn++) {
        const moves = board.moves(side);
        if (moves.length === 0) {
            passes++;
        } else {
            const player = turn < 6 ? opener : side === BLACK ? black : white;
            board.play(player.choose(board, moves, side), side);
            passes = 0;
        }
        side = -side;
    }
    return board;
}
const gambler = new Gambler(5), thinker = new Thinker(3);
const rivals = [gambler, new Glutton(), new Thinker(1)];
for (let game = 0; game < SIZE; game++) {
    const board = playGame(gambler, thinker, rivals[game % 3]);
    console.log(`game ${game}: ${board.count(BLACK)} to ${board.count(WHITE)}`);
}
console.log(`${thinker.positions} positions`);
