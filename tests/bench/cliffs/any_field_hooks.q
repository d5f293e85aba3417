# An object that keeps all its fields in a dict, through _get and _set.
class Record {
    constructor (this) { this["fields"] = {} }
    method _get(this, name) { return this["fields"][name] }
    method _set(this, name, value) { this["fields"][name] = value }
}
r = Record()
r.total = 0
r.step = 3
through 0:3000000 as i { r.total = r.total + r.step }
print(r.total)
