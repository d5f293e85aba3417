-- Games of reversi between players of three styles, one of which looks ahead with alpha-beta search.
local SIZE = 9
local EMPTY, BLACK, WHITE = 0, 1, -1
local LIMIT = 100000
local RINGS = { 6, -3, 2, 1 }
local function class(base)
  local made = setmetatable({}, base)
  made.__index = made
  return made
end

local Square = class()
function Square.new(row, column) return setmetatable({ row = row, column = column }, Square) end
function Square:plus(step) return Square.new(self.row + step.row, self.column + step.column) end
function Square:isInside() return self.row >= 0 and self.row < 8 and self.column >= 0 and self.column < 8 end
function Square:worth() return RINGS[math.min(self.row, 7 - self.row) + 1] * RINGS[math.min(self.column, 7 - self.column) + 1] end

local SQUARES, STEPS = {}, {}
for i = 0, 63 do table.insert(SQUARES, Square.new(math.floor(i / 8), i % 8)) end
for i = 0, 8 do if i ~= 4 then table.insert(STEPS, Square.new(math.floor(i / 3) - 1, i % 3 - 1)) end end

local Board = class()
function Board.new()
  local cells = {}
  for i = 1, 64 do cells[i] = EMPTY end
  cells[28], cells[29], cells[36], cells[37] = WHITE, BLACK, BLACK, WHITE
  return setmetatable({ cells = cells }, Board)
end
function Board:at(square) return square:isInside() and self.cells[square.row * 8 + square.column + 1] or EMPTY end
function Board:put(square, side) self.cells[square.row * 8 + square.column + 1] = side end
function Board:flipsFrom(square, side)
  local flips = {}
  for _, step in ipairs(STEPS) do
    local last, run = square:plus(step), 0
    while self:at(last) == -side do last = last:plus(step); run = run + 1 end
    if run > 0 and self:at(last) == side then
      local flipped = square
      for _ = 1, run do flipped = flipped:plus(step); flips[#flips + 1] = flipped end
    end
  end
  return flips
end
function Board:moves(side)
  local found = {}
  for _, square in ipairs(SQUARES) do
    if self:at(square) == EMPTY then
      local flips = self:flipsFrom(square, side)
      if #flips > 0 then found[#found + 1] = { square = square, flips = flips } end
    end
  end
  return found
end
function Board:play(move, side)
  self:put(move.square, side)
  for _, square in ipairs(move.flips) do self:put(square, side) end
end
function Board:undo(move, side)
  self:put(move.square, EMPTY)
  for _, square in ipairs(move.flips) do self:put(square, -side) end
end
function Board:standing(side)
  local total = 0
  for _, square in ipairs(SQUARES) do total = total + self:at(square) * square:worth() end
  return total * side
end
function Board:count(side)
  local total = 0
  for _, cell in ipairs(self.cells) do if cell == side then total = total + 1 end end
  return total
end

local Player = class()
function Player:choose(board, moves, side)
  local best, bestRating = moves[1], -LIMIT
  for _, move in ipairs(moves) do
    local rating = self:rate(board, move, side)
    if rating > bestRating then best, bestRating = move, rating end
  end
  return best
end

local Gambler = class(Player)
function Gambler.new(seed) return setmetatable({ seed = seed }, Gambler) end
function Gambler:rate() self.seed = (self.seed * 75 + 74) % 65537; return self.seed end

local Glutton = class(Player)
function Glutton.new() return setmetatable({}, Glutton) end
function Glutton:rate(_, move) return #move.flips end

local Thinker = class(Player)
function Thinker.new(depth) return setmetatable({ depth = depth, positions = 0 }, Thinker) end
function Thinker:rate(board, move, side)
  board:play(move, side)
  local rating = -self:search(board, -side, self.depth, -LIMIT, LIMIT)
  board:undo(move, side)
  return rating
end
function Thinker:search(board, side, depth, alpha, beta)
  self.positions = self.positions + 1
  if depth == 0 then return board:standing(side) end
  local moves = board:moves(side)
  if #moves == 0 then return -self:search(board, -side, depth - 1, -beta, -alpha) end
  for _, move in ipairs(moves) do
    board:play(move, side)
    local rating = -self:search(board, -side, depth - 1, -beta, -alpha)
    board:undo(move, side)
    if rating > alpha then alpha = rating end
    if alpha >= beta then break end
  end
  return alpha
end

-- The opener makes the first moves for both sides, so that the games differ.
local function playGame(opener, black, white)
  local board = Board.new()
  local side, passes, turn = BLACK, 0, 0
  while passes < 2 do
    local moves = board:moves(side)
    if #moves == 0 then
      passes = passes + 1
    else
      local player = turn < 6 and opener or side == BLACK and black or white
      board:play(player:choose(board, moves, side), side)
      passes = 0
    end
    side, turn = -side, turn + 1
  end
  return board
end

local gambler, thinker = Gambler.new(5), Thinker.new(3)
local rivals = { gambler, Glutton.new(), Thinker.new(1) }
for game = 0, SIZE - 1 do
  local board = playGame(gambler, thinker, rivals[game % 3 + 1])
  print(string.format("game %d: %d to %d", game, board:count(BLACK), board:count(WHITE)))
end
print(thinker.positions .. " positions")
