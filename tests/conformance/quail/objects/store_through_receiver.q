# A store on `this` changes a class that is passed as the receiver.
class Greeter {
    method hello(this) { return "old" }
    method retrain(this, how) { this.hello = how }
}
Greeter.retrain(Greeter, (this) -> "new")
greeter = Greeter()
print(greeter.hello(), Greeter.hello(greeter))
