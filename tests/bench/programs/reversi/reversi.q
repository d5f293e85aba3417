# Games of reversi between players of three styles, one of which looks ahead with alpha-beta search.
SIZE = 9
EMPTY = 0; BLACK = 1; WHITE = -1
LIMIT = 100000
RINGS = [6, -3, 2, 1]
function ring(line) { if line < 4 { return RINGS[line] } else { return RINGS[7 - line] } }
class Square {
    constructor (this, row, column) { this.row = row; this.column = column }
    method plus(this, step) { return Square(this.row + step.row, this.column + step.column) }
    method isInside(this) { return this.row >= 0 and this.row < 8 and this.column >= 0 and this.column < 8 }
    method worth(this) { return ring(this.row) * ring(this.column) }
}
class Move {
    constructor (this, square, flips) { this.square = square; this.flips = flips }
}
SQUARES = [Square(n // 8, n % 8) through 0:64 as n]
STEPS = [Square(n // 3 - 1, n % 3 - 1) for n in [0, 1, 2, 3, 5, 6, 7, 8]]
class Board {
    constructor (this) {
        this.cells = [EMPTY through 0:64 as i]
        this.cells[27] = WHITE; this.cells[28] = BLACK; this.cells[35] = BLACK; this.cells[36] = WHITE
    }
    method at(this, square) {
        if square.isInside() { return this.cells[square.row * 8 + square.column] }
        return EMPTY
    }
    method put(this, square, side) { this.cells[square.row * 8 + square.column] = side }
    method flipsFrom(this, square, side) {
        flips = []
        for step in STEPS {
            last = square.plus(step); run = 0
            while this.at(last) == -side { last = last.plus(step); run += 1 }
            if run == 0 { continue }
            if this.at(last) != side { continue }
            flipped = square
            through 0:run as i { flipped = flipped.plus(step); flips.add(flipped) }
        }
        return flips
    }
    method moves(this, side) {
        found = []
        for square in SQUARES {
            if this.at(square) != EMPTY { continue }
            flips = this.flipsFrom(square, side)
            if flips.size() > 0 { found.add(Move(square, flips)) }
        }
        return found
    }
    method play(this, move, side) {
        this.put(move.square, side)
        for square in move.flips { this.put(square, side) }
    }
    method undo(this, move, side) {
        this.put(move.square, EMPTY)
        for square in move.flips { this.put(square, -side) }
    }
    method standing(this, side) {
        total = 0
        for square in SQUARES { total += this.at(square) * square.worth() }
        return total * side
    }
    method count(this, side) { return [cell for cell in this.cells if cell == side].size() }
}
class Player {
    method choose(this, board, moves, side) {
        best = moves[0]; bestRating = -LIMIT
        for move in moves {
            rating = this.rate(board, move, side)
            if rating > bestRating { best = move; bestRating = rating }
        }
        return best
    }
}
class Gambler like Player {
    constructor (this, seed) { this.seed = seed }
    method rate(this, board, move, side) { this.seed = (this.seed * 75 + 74) % 65537; return this.seed }
}
class Glutton like Player {
    method rate(this, board, move, side) { return move.flips.size() }
}
class Thinker like Player {
    constructor (this, depth) { this.depth = depth; this.positions = 0 }
    method rate(this, board, move, side) {
        board.play(move, side)
        rating = -this.search(board, -side, this.depth, -LIMIT, LIMIT)
        board.undo(move, side)
        return rating
    }
    method search(this, board, side, depth, alpha, beta) {
        this.positions += 1
        if depth == 0 { return board.standing(side) }
        moves = board.moves(side)
        if moves.size() == 0 { return -this.search(board, -side, depth - 1, -beta, -alpha) }
        for move in moves {
            board.play(move, side)
            rating = -this.search(board, -side, depth - 1, -beta, -alpha)
            board.undo(move, side)
            if rating > alpha { alpha = rating }
            if alpha >= beta { break }
        }
        return alpha
    }
}
# The opener makes the first moves for both sides, so that the games differ.
function playGame(opener, black, white) {
    board = Board(); side = BLACK; passes = 0; turn = 0
    while passes < 2 {
        moves = board.moves(side)
        if moves.size() == 0 {
            passes += 1
        } else {
            if turn < 6 { player = opener } elseif side == BLACK { player = black } else { player = white }
            board.play(player.choose(board, moves, side), side)
            passes = 0
        }
        side = -side
        turn += 1
    }
    return board
}
gambler = Gambler(5); thinker = Thinker(3)
rivals = [gambler, Glutton(), Thinker(1)]
through 0:SIZE as game {
    ending = playGame(gambler, thinker, rivals[game % 3])
    print("game " + game + ": " + ending.count(BLACK) + " to " + ending.count(WHITE))
}
print("" + thinker.positions + " positions")
