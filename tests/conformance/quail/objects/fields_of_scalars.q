# A field set on a number or a string stays with the place that was named, however the store is written.
class Label { method attach(this, text) { this.note = text; return this } }
print(Label.attach(5, "receiver").note, Label.attach("s", "receiver").note)
key = "no" + "te"
count = 3
count[key] = "computed"
words = ["a"]
words[0][key] = "element"
print(count + 1, count.note, words, words[0].note)
count.part = 1
count.part.note = "nested"
print(count.part, count.part.note)
