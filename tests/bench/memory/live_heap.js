// Keeps records that fill 1 GB in node, each with a text, a list and an inner object, and replaces every one once.
const SHELVES = 4000;
const SLOTS = 1000;
class Place { constructor(x, y) { this.x = x; this.y = y; } }
class Item { constructor(id, name, place, readings) { this.id = id; this.name = name; this.place = place; this.readings = readings; } }
function makeItem(id) {
    return new Item(id, "item " + id, new Place(id % 1000, id % 777), [id % 10, id % 11, id % 12, id % 13, 4, 5, 6, 7]);
}
const shelves = [];
for (let row = 0; row < SHELVES; row++) {
    const shelf = [];
    for (let slot = 0; slot < SLOTS; slot++) { shelf.push(makeItem(row * SLOTS + slot)); }
    shelves.push(shelf);
}
for (const shelf of shelves) {
    for (let slot = 0; slot < SLOTS; slot++) { shelf[slot] = makeItem(shelf[slot].id + 1); }
}
let digest = 0;
for (const shelf of shelves) {
    for (const item of shelf) { digest = (digest * 31 + item.name.length + item.place.x + item.place.y + item.readings[item.id % 8]) % 1000003; }
}
console.log(digest);
