# What lang/qml gives and refuses where there is no display.
use "lang/qml" = qml
function attempt(action) {
    try { action() } catch as e { print(e._className + ":", e.message) }
}

attempt(() -> qml.Window("none"))
keys = qml.Keyboard
print(keys.anyPressed(), keys.ctrlPressed(), keys.altPressed(), keys.shiftPressed(), keys.getPressed())
print(keys.lastPressedCode(), keys.lastPressedChar() == "")

sheet = qml.Surface(8, 8)
sheet.setColorHSB([1.25, 0.5, 0.5])
print(sheet.getColor(), sheet.getColorHSB())
for hue in [0, 0.2, 0.4, 0.5, 0.6, -0.2] {
    sheet.setColorHSB([hue, 1, 1])
    put(sheet.getColor(), (sheet.getColorHSB()[0] * 100 + 0.5) // 1, "")
}
sheet.setColorRGBA([7.9, 7, 7, 40])
print(sheet.getColorRGBA(), sheet.getColorHSB()[0:2])
attempt(() -> sheet.setColor([0, 0, 256]))
attempt(() -> sheet.setColorRGBA([0, 0, 0, "1"]))
attempt(() -> sheet.setColorHSB([0, 0, 2]))
attempt(() -> sheet.fillPoly([[0, 0], [1]]))
attempt(() -> qml.Surface(0.9, 5))
attempt(() -> qml.Surface(5, 100000))
attempt(() -> qml.Surface.getWidth(5))
attempt(() -> sheet.setFont(sheet))
print(clone(sheet).getColorRGBA(), sheet.drawPoly([]), sheet.fillPoly([]))

plain = sheet.getFont()
print(plain.getName(), plain.getStyle(), plain.getSize(), qml.Font("Any", 9, 3).getStyle())
print(qml.Font.STYLE.PLAIN, qml.Font.STYLE.ITALIC, qml.Font.STYLE.BOLD_ITALIC)
mono = qml.Font("Monospaced", 0, 20)
print(mono.getFontMetrics("iii") == mono.getMetricsFor("WñW"), mono.getFontMetrics("")[1] >= 20)
print(plain.getFontMetrics("iii")[0] < plain.getFontMetrics("WWW")[0], qml.Font("Any", 0, -1).getFontMetrics("a"))
attempt(() -> qml.Font("Serif", 0, 5000).getFontMetrics("a"))

class Tile like qml.Surface {
    constructor (this, side) { qml.Surface._constructor(this, side, side) }
}
class Blank like qml.Surface { constructor (this) {} }
class Frameless like qml.Window { constructor (this) {} }
class Faceless like qml.Font { constructor (this) {} }
print(Tile(3).getHeight())
attempt(() -> sheet.stamp(0, 0, Blank()))
attempt(() -> Frameless().getTitle())
try { Faceless().getSize() } catch qml.FontNotInitializedException as e { print(e instanceof Exception) }

# A copy is a surface of its own, and a thread's methods do not take a surface for a thread.
tiles = [Tile(2)] * 2
tiles[0].setColor([1, 2, 3])
clone(tiles)[0].setColor([4, 5, 6])
print(tiles[0].getColor(), tiles[1].getColor(), Thread.isAlive(sheet), Thread.waitForResult(sheet))
Thread._constructor(sheet, () -> 7, [])
Thread.start(sheet)
print(Thread.waitForResult(sheet), sheet.getWidth())
