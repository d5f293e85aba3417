class Box {
    constructor (this, width) {
        this.width = width
    }
    method area(this) {
        return this.width * this.width
    }
}

class Field {
    method area(this) { return 0 }
}

class Crate like Box {
    method volume(this) {
        return this.area() * this.width
    }
}

function doubled(amount) {
    total = amount * 2
    return total
}

return {"Crate" = Crate, "doubled" = doubled}
