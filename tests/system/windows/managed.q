# A window that a window manager and a user move, resize and close.
use "lang/qml" = qml
window = qml.Window("managed").setSize(200, 100)
window.centerOnScreen()
sheet = qml.Surface(640, 480)
sheet.setColor([0, 0, 255])
sheet.fillRect(0, 0, 640, 480)
window.draw(sheet).setVisible(true)
function report(key) {
    while window.isVisible() and qml.Keyboard.lastPressedChar() != key {}
    print(key, window.getPositionX(), window.getPositionY(), window.getWidth(), window.getHeight(),
          window.isResizable(), window.isFullscreen())
}

while window.isVisible() and not window.isFocused() {}
print("focused")
report("a")
while window.isVisible() and window.getWidth() != 300 {}
window.setResizable(false).setFullscreen(true)
report("b")
window.setFullscreen(false)
report("c")
window.setPosition(20, 60).setSize(100, 50)
report("d")
while window.isVisible() {}
print("closed")
window.setResizable(true).setVisible(true)
while window.isVisible() and not window.isFocused() {}
print("back")
report("e")
while window.isVisible() and not (window.isFullscreen() and window.getWidth() == 640) {}
window.setFullscreen(false)
print("fullscreen")
report("f")
