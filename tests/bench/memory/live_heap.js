// Keeps records that fill 1 GB in node, each with a text, a list and an inner object, while texts die young.
const SHELVES = 4000;
const SLOTS = 1000;
const ROUNDS = 3;
class Place { constructor(x, y) { this.x = x; this.y = y; } }
class Item { constructor(id, name, place, readings) { this.id = id; this.name = name; this.place = place; this.readings = readings; } }
function makeItem(id) {
    return new Item(id, "item " + id, new Place(id % 1000, id % 777), [id % 10, id % 11, id % 12, id % 13, 4, 5, 6, 7]);
}
function weight(item) { return item.name.length + item.place.x + item.place.y + item.readings[item.id % 8]; }
const shelves = [];
for (let row = 0; row < SHELVES; row++) {
    const shelf = [];
    for (let slot = 0; slot < SLOTS; slot++) { shelf.push(makeItem(row * SLOTS + slot)); }
    shelves.push(shelf);
}
let digest = 0;
for (let round = 0; round < ROUNDS; round++) {
    for (const shelf of shelves) {
        for (const item of shelf) {
            const label = item.name + " in round " + round + " at " + item.place.x;
            digest = (digest * 31 + weight(item) + label.length) % 1000003;
        }
    }
}
console.log(digest);
