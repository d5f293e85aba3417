# Reports clicks, and at each key x what the mouse and the keyboard are doing.
use "lang/qml" = qml
window = qml.Window("input").setSize(200, 100).setPosition(100, 50)
manager = window.getEventManager()
use "lang/event" = event
keys = qml.Keyboard
clicks = 0
function note(click) {
    clicks += 1
    print(click.name, click instanceof event.Event, click.x, click.y, click.button, click.clickCount)
    if click.button == 3 throw "from the handler"
}
manager.addHandler("qml.mouseClick", note)
window.setVisible(true)
print(manager instanceof event.EventManager, window.getEventManager() == manager, window.isFocused())
try { while true { manager.handleEvents() } } catch as e { print(e) }

function until(code) { while window.isVisible() and keys.lastPressedCode() != code {} }
function report() {
    print(window.mouseX(), window.mouseY(), window.mouseAbsX(), window.mouseAbsY(), window.mousePressed(),
          window.mouseButton())
    print(keys.anyPressed(), keys.ctrlPressed(), keys.altPressed(), keys.shiftPressed(), keys.getPressed(),
          "<" + keys.lastPressedChar() + ">")
}
until(65)
report()
until(10)
report()
until(27)
while keys.anyPressed() {}
report()

manager.removeHandler("qml.mouseClick", note)
manager.addHandler("qml.mouseClick", (click) -> { clicks += 1 })
clicks = 0
until(112)
manager.handleEvents()
print(clicks, "kept")
while window.isVisible() {}
try { qml.Window("late") } catch IOException as e { print(e.message) }
print(window.draw(qml.Surface(5, 5)).getTitle(), window.mouseButton(), window.isFocused())
