# A library leaves members to its user's subclasses and objects.
class Task { method run(this) { return this.step() + this.render() } }
function weigh(parcel) { return parcel.measure() + parcel.packing }
return {"Task" = Task, "weigh" = weigh}
