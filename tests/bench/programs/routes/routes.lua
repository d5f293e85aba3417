-- Plans journeys over a road map with A*, for travellers who each weigh time, tolls and road kinds in their own way.
local SIZE = 500
local WIDTH, HEIGHT = 60, 50
local KINDS = { "track", "lane", "lane", "highway", "ferry" }
local PACES = { track = 9, lane = 5, highway = 3, ferry = 12 }
local seed = 11
local function random(limit)
  seed = (seed * 75 + 74) % 65537
  return seed % limit
end

local Entry = {}
Entry.__index = Entry
function Entry.new(town, estimate, order) return setmetatable({ town = town, estimate = estimate, order = order }, Entry) end
function Entry:precedes(other)
  if self.estimate ~= other.estimate then return self.estimate < other.estimate end
  return self.order < other.order
end

local Frontier = {}
Frontier.__index = Frontier
function Frontier.new() return setmetatable({ entries = {}, added = 0 }, Frontier) end
function Frontier:isEmpty() return #self.entries == 0 end
function Frontier:swap(i, j) self.entries[i], self.entries[j] = self.entries[j], self.entries[i] end
function Frontier:add(town, estimate)
  local child = #self.entries + 1
  self.entries[child] = Entry.new(town, estimate, self.added)
  self.added = self.added + 1
  while child > 1 do
    local parent = math.floor(child / 2)
    if not self.entries[child]:precedes(self.entries[parent]) then break end
    self:swap(child, parent)
    child = parent
  end
end
function Frontier:take()
  local count = #self.entries - 1
  self:swap(1, count + 1)
  local first = table.remove(self.entries)
  local parent = 1
  while 2 * parent <= count do
    local child = 2 * parent
    if child < count and self.entries[child + 1]:precedes(self.entries[child]) then child = child + 1 end
    if not self.entries[child]:precedes(self.entries[parent]) then break end
    self:swap(child, parent)
    parent = child
  end
  return first.town
end

local function townName(x, y) return "town " .. x .. "/" .. y end
local function connect(towns, here, there)
  local kind = KINDS[random(#KINDS) + 1]
  local length = 10 + random(8)
  local toll = kind == "highway" and 5 + random(30) or 0
  table.insert(towns[here].roads, { target = there, kind = kind, length = length, toll = toll })
  table.insert(towns[there].roads, { target = here, kind = kind, length = length, toll = toll })
end
local function makeTowns()
  local towns = {}
  for y = 0, HEIGHT - 1 do
    for x = 0, WIDTH - 1 do
      local name = townName(x, y)
      towns[name] = { x = x, y = y, roads = {} }
      if x > 0 and random(10) > 2 then connect(towns, name, townName(x - 1, y)) end
      if y > 0 and random(10) > 2 then connect(towns, name, townName(x, y - 1)) end
    end
  end
  return towns
end
local function traveller(thrift, disliked)
  return function(road)
    local minutes = road.length * PACES[road.kind]
    return (road.kind == disliked and 3 * minutes or minutes) + thrift * road.toll
  end
end
local function leastCost(town, goal) return 30 * (math.abs(town.x - goal.x) + math.abs(town.y - goal.y)) end
local function describe(visits, finish)
  local visit = visits[finish]
  local journey = { cost = visit.cost, legs = 0, tolls = 0 }
  while visit.previous ~= "" do
    journey.legs = journey.legs + 1
    journey.tolls = journey.tolls + visit.toll
    visit = visits[visit.previous]
  end
  return journey
end
local function plan(towns, start, finish, costOf)
  local goal = towns[finish]
  local visits = { [start] = { cost = 0, previous = "", toll = 0 } }
  local settled = {}
  local frontier = Frontier.new()
  frontier:add(start, 0)
  while not frontier:isEmpty() do
    local name = frontier:take()
    if name == finish then return describe(visits, finish) end
    if not settled[name] then
      settled[name] = true
      for _, road in ipairs(towns[name].roads) do
        local cost = visits[name].cost + costOf(road)
        if not visits[road.target] or cost < visits[road.target].cost then
          visits[road.target] = { cost = cost, previous = name, toll = road.toll }
          frontier:add(road.target, cost + leastCost(towns[road.target], goal))
        end
      end
    end
  end
  error("no road to " .. finish)
end
local function anyTown()
  local x = random(WIDTH)
  return townName(x, random(HEIGHT))
end

local towns = makeTowns()
local travellers = { traveller(0, "ferry"), traveller(4, "highway"), traveller(1, "track") }
local cost, legs, tolls, stranded = 0, 0, 0, 0
for trip = 0, SIZE - 1 do
  local start = anyTown()
  local finish = anyTown()
  local found, journey = pcall(plan, towns, start, finish, travellers[trip % 3 + 1])
  if found then
    cost, legs, tolls = cost + journey.cost, legs + journey.legs, tolls + journey.tolls
  else
    stranded = stranded + 1
  end
end
print(string.format("cost %d, legs %d, tolls %d, stranded %d", cost, legs, tolls, stranded))
