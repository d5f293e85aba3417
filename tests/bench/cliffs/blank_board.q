# A board whose empty squares are underscores, which is also how the names of hooks begin.
board = ["_"] * 64
marks = 0
through 0:20000000 as i {
    at = i * 7 % 64
    if board[at] == "_" { board[at] = "x"; marks += 1 } else { board[at] = "_" }
}
print(marks)
