# Bodies under gravity: floating-point fields of objects in a list.
SIZE = 300000
class Body {
    constructor (this, x, y, z, vx, vy, vz, mass) {
        this.x = x; this.y = y; this.z = z
        this.vx = vx; this.vy = vy; this.vz = vz
        this.mass = mass
    }
    method distance(this, other) {
        dx = this.x - other.x; dy = this.y - other.y; dz = this.z - other.z
        return (dx * dx + dy * dy + dz * dz) ^ 0.5
    }
    method pull(this, other, strength) {
        this.vx += (other.x - this.x) * other.mass * strength
        this.vy += (other.y - this.y) * other.mass * strength
        this.vz += (other.z - this.z) * other.mass * strength
    }
    method move(this, dt) { this.x += this.vx * dt; this.y += this.vy * dt; this.z += this.vz * dt }
}
function advance(bodies, dt) {
    through 0:bodies.size() as i {
        through i + 1:bodies.size() as j {
            a = bodies[i]; b = bodies[j]
            d = a.distance(b)
            strength = dt / (d * d * d)
            a.pull(b, strength)
            b.pull(a, strength)
        }
    }
    for body in bodies { body.move(dt) }
}
bodies = [Body(0, 0, 0, 0, 0, 0, 1)]
radius = 1
through 0:11 as planet {
    bodies.add(Body(radius, 0, radius * 0.01, 0, 1 / radius ^ 0.5, 0, 0.00001))
    radius *= 1.6
}
through 0:SIZE as step { advance(bodies, 0.005) }
through 1:bodies.size():5 as planet { print(bodies[planet].distance(bodies[0]) * 10000 // 1) }
