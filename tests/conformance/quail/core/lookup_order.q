# Every form of call finds what it calls before its arguments run, and fails only after them.
function say(word) { put(word, ""); return word }
function attempt(action) { try { print(action()) } catch as fault { print(fault._className) } }
attempt(() -> early(say("positional"), key = say("keyword")))
attempt(() -> Early(say("constructor")))
attempt(() -> Early.make(say("method")))
function early(value, key) { return key }
class Early { static method make(value) { return value } }
attempt(() -> early(key = say("keyword"), say("positional")))

class Tool {
    static method name(unused) { return "old" }
    method bare(this) { return name(rename("bare")) }
}
function rename(word) { Tool.name = (unused) -> word }
print(Tool().bare(), Tool.name(rename("class")), Tool.name())

items = [1, 2]
function hide(owner, key) { owner[key] = (this) -> "hidden" }
print(items.size(hide(items, "size")), items.size())
table = {"a" = 1}
print(table.get(["a", table["get"] = (key) -> "entry"][0]), table.get("a"))
function restore() { items.size = List.size }
print(items.size(restore()), items.size())

# The constructor belongs to the call, so it is found after the arguments.
class Late { constructor (this) { this.made = "old" } }
print(Late(Late._constructor = (this) -> { this.made = "new" }).made)
