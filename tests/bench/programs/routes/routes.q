# Plans journeys over a road map with A*, for travellers who each weigh time, tolls and road kinds in their own way.
SIZE = 500
WIDTH = 60
HEIGHT = 50
KINDS = ["track", "lane", "lane", "highway", "ferry"]
PACES = {"track" = 9, "lane" = 5, "highway" = 3, "ferry" = 12}
seed = 11
function random(limit) {
    seed = (seed * 75 + 74) % 65537
    return seed % limit
}
class Entry {
    constructor (this, town, estimate, order) { this.town = town; this.estimate = estimate; this.order = order }
    method precedes(this, other) {
        if this.estimate != other.estimate { return this.estimate < other.estimate }
        return this.order < other.order
    }
}
class Frontier {
    constructor (this) { this.entries = []; this.added = 0 }
    method isEmpty(this) { return this.entries.size() == 0 }
    method swap(this, i, j) {
        held = this.entries[i]
        this.entries[i] = this.entries[j]
        this.entries[j] = held
    }
    method add(this, town, estimate) {
        child = this.entries.size()
        this.entries.add(Entry(town, estimate, this.added))
        this.added += 1
        while child > 0 {
            parent = (child - 1) // 2
            if not this.entries[child].precedes(this.entries[parent]) { break }
            this.swap(child, parent)
            child = parent
        }
    }
    method take(this) {
        count = this.entries.size() - 1
        this.swap(0, count)
        first = this.entries.pop()
        parent = 0
        while 2 * parent + 1 < count {
            child = 2 * parent + 1
            if child + 1 < count {
                if this.entries[child + 1].precedes(this.entries[child]) { child += 1 }
            }
            if not this.entries[child].precedes(this.entries[parent]) { break }
            this.swap(child, parent)
            parent = child
        }
        return first.town
    }
}
function townName(x, y) { return "town " + x + "/" + y }
function connect(towns, here, there) {
    kind = KINDS[random(KINDS.size())]
    length = 10 + random(8)
    toll = 0
    if kind == "highway" { toll = 5 + random(30) }
    towns[here].roads.add({"target" = there, "kind" = kind, "length" = length, "toll" = toll})
    towns[there].roads.add({"target" = here, "kind" = kind, "length" = length, "toll" = toll})
}
function makeTowns() {
    made = {}
    through 0:HEIGHT as y {
        through 0:WIDTH as x {
            name = townName(x, y)
            made[name] = {"x" = x, "y" = y, "roads" = []}
            if x > 0 { if random(10) > 2 { connect(made, name, townName(x - 1, y)) } }
            if y > 0 { if random(10) > 2 { connect(made, name, townName(x, y - 1)) } }
        }
    }
    return made
}
function traveller(thrift, disliked) {
    return (road) -> {
        minutes = road.length * PACES[road.kind]
        if road.kind == disliked { minutes *= 3 }
        return minutes + thrift * road.toll
    }
}
function leastCost(town, goal) { return 30 * (abs(town.x - goal.x) + abs(town.y - goal.y)) }
function describe(visits, finish) {
    visit = visits[finish]
    journey = {"cost" = visit.cost, "legs" = 0, "tolls" = 0}
    while visit.previous != "" {
        journey.legs += 1
        journey.tolls += visit.toll
        visit = visits[visit.previous]
    }
    return journey
}
function plan(towns, start, finish, costOf) {
    goal = towns[finish]; visits = {}; settled = {}; frontier = Frontier()
    visits[start] = {"cost" = 0, "previous" = "", "toll" = 0}
    frontier.add(start, 0)
    while not frontier.isEmpty() {
        name = frontier.take()
        if name == finish { return describe(visits, finish) }
        if name in settled { continue }
        settled[name] = true
        for road in towns[name].roads {
            cost = visits[name].cost + costOf(road)
            if road.target in visits {
                if visits[road.target].cost <= cost { continue }
            }
            visits[road.target] = {"cost" = cost, "previous" = name, "toll" = road.toll}
            frontier.add(road.target, cost + leastCost(towns[road.target], goal))
        }
    }
    throw "no road to " + finish
}
function anyTown() {
    x = random(WIDTH)
    return townName(x, random(HEIGHT))
}
country = makeTowns()
travellers = [traveller(0, "ferry"), traveller(4, "highway"), traveller(1, "track")]
spent = 0; legs = 0; tolls = 0; stranded = 0
through 0:SIZE as trip {
    origin = anyTown(); destination = anyTown()
    try {
        planned = plan(country, origin, destination, travellers[trip % 3])
        spent += planned.cost; legs += planned.legs; tolls += planned.tolls
    } catch as error {
        stranded += 1
    }
}
print("cost " + spent + ", legs " + legs + ", tolls " + tolls + ", stranded " + stranded)
