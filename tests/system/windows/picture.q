# Paints every kind of thing, before its window is shown.
use "lang/qml" = qml
sheet = qml.Surface(200, 100)
sheet.setColor([255, 0, 0])
sheet.fillRect(10.9, 10, 10, 10)
sheet.drawRect(30, 10, 10, 10)
sheet.fillOval(50, 10, 20, 20)
sheet.drawOval(80, 10, 20, 20)
sheet.fillPoly([[110, 10], [130, 10], [110, 30]])
sheet.drawPoly([[140, 10], [160, 10], [140, 30]])
sheet.drawPixel(170, 10)
sheet.drawLine(-(10 ^ 30), 40, 20, 40)
sheet.setColorRGBA([0, 0, 255, 51])
sheet.fillRect(15, 15, 10, 10)
tile = qml.Surface(5, 5)
tile.clear()
sheet.stamp(180, 10, tile)
sheet.setColor([0, 128, 0])
sheet.setFont(qml.Font("Monospaced", qml.Font.STYLE.BOLD, 20))
sheet.drawText(10, 80, "█ Añu 😀")

window = qml.Window("first")
window.setSize(220, 120).setPosition(100, 50).setTitle("Añu 😀").draw(sheet)
sheet.clear()
print(window.isVisible(), window.requestFocus(), window.isFocused(), window.getTitle())
window.setVisible(true)
function until(key) {
    while window.isVisible() and qml.Keyboard.lastPressedChar() != key {}
}

until("c")
cover = qml.Window("cover").setSize(50, 50).setPosition(100, 50).draw(sheet)
cover.setVisible(true)
until("u")
window.requestFocus()
cover.setVisible(false)
until("t")
window.draw(tile)
until("q")
