# A file that the script has just written can be imported, if it only assigns constants.
writeFile("saved_settings.q", "width = " + 6 * 7)
import "saved_settings.q"
print(width)
function load(text) {
    writeFile("saved_settings.q", text)
    try { import "saved_settings.q"; print(height, width) } catch as fault { print(fault._className, fault.message) }
}
load("# Saved.\nheight = [-1.5, \"a\\n#\", true, null, []]; width = {\"k\" = {}}\nunused = 1")
print(height, width)
load("width = 1\n\nprint(width)")
load("width = 1\n+ 2")
load("load = 0")
num depth = 1
load("depth = \"deep\"")
try { import "never_written.q" } catch IOException as fault { print("missing") }
writeFile("lib/defaults.q", "colour = \"blue\"")
import "lib/defaults.q"
print(colour)
