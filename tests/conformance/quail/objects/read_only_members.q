# A store in a read-only member is ignored every time.
class Tag { constructor (this) { this._className = "Other" } }
through 0:3 as i { print(Tag()._className) }
