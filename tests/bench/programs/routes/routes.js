// Plans journeys over a road map with A*, for travellers who each weigh time, tolls and road kinds in their own way.
const SIZE = 500;
const WIDTH = 60;
const HEIGHT = 50;
const KINDS = ["track", "lane", "lane", "highway", "ferry"];
const PACES = { track: 9, lane: 5, highway: 3, ferry: 12 };
let seed = 11;
function random(limit) {
    seed = (seed * 75 + 74) % 65537;
    return seed % limit;
}
class Entry {
    constructor(town, estimate, order) { this.town = town; this.estimate = estimate; this.order = order; }
    precedes(other) {
        if (this.estimate !== other.estimate) { return this.estimate < other.estimate; }
        return this.order < other.order;
    }
}
class Frontier {
    constructor() { this.entries = []; this.added = 0; }
    isEmpty() { return this.entries.length === 0; }
    swap(i, j) {
        const held = this.entries[i];
        this.entries[i] = this.entries[j];
        this.entries[j] = held;
    }
    add(town, estimate) {
        let child = this.entries.length;
        this.entries.push(new Entry(town, estimate, this.added++));
        while (child > 0) {
            const parent = Math.floor((child - 1) / 2);
            if (!this.entries[child].precedes(this.entries[parent])) { break; }
            this.swap(child, parent);
            child = parent;
        }
    }
    take() {
        const count = this.entries.length - 1;
        this.swap(0, count);
        const first = this.entries.pop();
        let parent = 0;
        while (2 * parent + 1 < count) {
            let child = 2 * parent + 1;
            if (child + 1 < count && this.entries[child + 1].precedes(this.entries[child])) { child++; }
            if (!this.entries[child].precedes(this.entries[parent])) { break; }
            this.swap(child, parent);
            parent = child;
        }
        return first.town;
    }
}
function townName(x, y) { return "town " + x + "/" + y; }
function connect(towns, here, there) {
    const kind = KINDS[random(KINDS.length)];
    const length = 10 + random(8);
    const toll = kind === "highway" ? 5 + random(30) : 0;
    towns.get(here).roads.push({ target: there, kind, length, toll });
    towns.get(there).roads.push({ target: here, kind, length, toll });
}
function makeTowns() {
    const towns = new Map();
    for (let y = 0; y < HEIGHT; y++) {
        for (let x = 0; x < WIDTH; x++) {
            const name = townName(x, y);
            towns.set(name, { x, y, roads: [] });
            if (x > 0 && random(10) > 2) { connect(towns, name, townName(x - 1, y)); }
            if (y > 0 && random(10) > 2) { connect(towns, name, townName(x, y - 1)); }
        }
    }
    return towns;
}
function traveller(thrift, disliked) {
    return road => {
        const minutes = road.length * PACES[road.kind];
        return (road.kind === disliked ? 3 * minutes : minutes) + thrift * road.toll;
    };
}
function leastCost(town, goal) { return 30 * (Math.abs(town.x - goal.x) + Math.abs(town.y - goal.y)); }
function describe(visits, finish) {
    const journey = { cost: visits.get(finish).cost, legs: 0, tolls: 0 };
    for (let visit = visits.get(finish); visit.previous !== ""; visit = visits.get(visit.previous)) {
        journey.legs += 1;
        journey.tolls += visit.toll;
    }
    return journey;
}
function plan(towns, start, finish, costOf) {
    const goal = towns.get(finish);
    const visits = new Map([[start, { cost: 0, previous: "", toll: 0 }]]);
    const settled = new Set();
    const frontier = new Frontier();
    frontier.add(start, 0);
    while (!frontier.isEmpty()) {
        const name = frontier.take();
        if (name === finish) { return describe(visits, finish); }
        if (settled.has(name)) { continue; }
        settled.add(name);
        for (const road of towns.get(name).roads) {
            const cost = visits.get(name).cost + costOf(road);
            if (visits.has(road.target) && visits.get(road.target).cost <= cost) { continue; }
            visits.set(road.target, { cost, previous: name, toll: road.toll });
            frontier.add(road.target, cost + leastCost(towns.get(road.target), goal));
        }
    }
    throw new Error("no road to " + finish);
}
function anyTown() {
    const x = random(WIDTH);
    return townName(x, random(HEIGHT));
}
const towns = makeTowns();
const travellers = [traveller(0, "ferry"), traveller(4, "highway"), traveller(1, "track")];
let cost = 0, legs = 0, tolls = 0, stranded = 0;
for (let trip = 0; trip < SIZE; trip++) {
    const start = anyTown(), finish = anyTown();
    try {
        const journey = plan(towns, start, finish, travellers[trip % 3]);
        cost += journey.cost; legs += journey.legs; tolls += journey.tolls;
    } catch (error) {
        stranded++;
    }
}
console.log(`cost ${cost}, legs ${legs}, tolls ${tolls}, stranded ${stranded}`);
