// Bodies under gravity: floating-point fields of objects in a list.
const SIZE = 300000;
class Body {
  constructor(x, y, z, vx, vy, vz, mass) {
    this.x = x; this.y = y; this.z = z;
    this.vx = vx; this.vy = vy; this.vz = vz;
    this.mass = mass;
  }
  distance(other) {
    const dx = this.x - other.x, dy = this.y - other.y, dz = this.z - other.z;
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }
  pull(other, strength) {
    this.vx += (other.x - this.x) * other.mass * strength;
    this.vy += (other.y - this.y) * other.mass * strength;
    this.vz += (other.z - this.z) * other.mass * strength;
  }
  move(dt) { this.x += this.vx * dt; this.y += this.vy * dt; this.z += this.vz * dt; }
}
function advance(bodies, dt) {
  for (let i = 0; i < bodies.length; i++) {
    for (let j = i + 1; j < bodies.length; j++) {
      const a = bodies[i], b = bodies[j];
      const d = a.distance(b);
      const strength = dt / (d * d * d);
      a.pull(b, strength);
      b.pull(a, strength);
    }
  }
  for (const body of bodies) { body.move(dt); }
}
const bodies = [new Body(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0)];
let radius = 1.0;
for (let i = 0; i < 11; i++) {
  bodies.push(new Body(radius, 0.0, radius * 0.01, 0.0, 1.0 / Math.sqrt(radius), 0.0, 0.00001));
  radius *= 1.6;
}
for (let step = 0; step < SIZE; step++) { advance(bodies, 0.005); }
for (let i = 1; i < bodies.length; i += 5) { console.log(Math.trunc(bodies[i].distance(bodies[0]) * 10000.0)); }
