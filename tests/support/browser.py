"""Opens a file in headless Chromium, which can reach no host, and works it with a real mouse and keyboard.

    browser.py FILE STEP...

    point SELECTOR ~ TEXT    moves the mouse to the first such element that holds the text
    click SELECTOR ~ TEXT    clicks it
    key NAME                 presses a key, such as ArrowDown
    texts SELECTOR           prints the text of each such element that is in view, a line each
    print EXPRESSION         prints the value of some JavaScript
    scheme light|dark        sets the colours that the user prefers
    picture FILE             saves a screenshot

It fails at whatever a page should not do: errors, dialogs, and requests for anything but itself.
"""

import base64
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

WIDTH, HEIGHT = 1500, 860
COMMAND_DESCRIPTOR, ANSWER_DESCRIPTOR = 3, 4  # Where Chromium expects its pipes.
FAULTS = ("Runtime.exceptionThrown", "Log.entryAdded", "Page.javascriptDialogOpening")

# An element is in view if its own corner is what shows at that point.
CORNER = """(element) => {
    const box = element.getBoundingClientRect();
    const [x, y] = [box.left + Math.min(box.width / 2, 40), box.top + box.height / 2];
    return element.contains(document.elementFromPoint(x, y)) ? {x, y} : null;
}"""


class Browser:
    def __init__(self, profile: str) -> None:
        their_commands, commands = os.pipe()
        answers, their_answers = os.pipe()

        def place_pipes() -> None:
            copies = os.dup(their_commands), os.dup(their_answers)
            os.dup2(copies[0], COMMAND_DESCRIPTOR)
            os.dup2(copies[1], ANSWER_DESCRIPTOR)

        self.process = subprocess.Popen(
            ["chromium", "--headless", "--no-sandbox", "--disable-gpu", "--remote-debugging-pipe",
             "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND", "--no-proxy-server",
             "--disable-dev-shm-usage", f"--user-data-dir={profile}", "about:blank"],
            preexec_fn=place_pipes, close_fds=False, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        os.close(their_commands)
        os.close(their_answers)
        self.commands, self.answers = os.fdopen(commands, "wb"), answers
        self.unread = b""
        self.count = 0
        self.url = ""
        self.has_loaded = False
        self.session: dict[str, str] = {}

    def receive(self) -> Any:
        while b"\0" not in self.unread:
            more = os.read(self.answers, 1 << 20)
            if not more:
                sys.exit("Chromium has ended")
            self.unread += more
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        method = message.get("method")
        self.has_loaded |= method == "Page.loadEventFired"
        if method in FAULTS:
            sys.exit(f"{method}: {message['params']}")
        if method == "Network.requestWillBeSent" and message["params"]["request"]["url"] != self.url:
            sys.exit(f"a request for {message['params']['request']['url']}")
        return message

    def call(self, method: str, **params: Any) -> Any:
        self.count += 1
        request = {"id": self.count, "method": method, "params": params, **self.session}
        self.commands.write(json.dumps(request).encode() + b"\0")
        self.commands.flush()
        while (message := self.receive()).get("id") != self.count:
            pass
        if "error" in message or "exceptionDetails" in message["result"]:
            sys.exit(f"{method}: {message}")
        return message["result"]

    def evaluate(self, expression: str) -> Any:
        result = self.call("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)
        return result["result"].get("value")

    def open(self, path: str) -> None:
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = {"sessionId": self.call("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]}
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(f"{domain}.enable")
        self.call("Emulation.setDeviceMetricsOverride", width=WIDTH, height=HEIGHT, deviceScaleFactor=1, mobile=False)
        self.url = Path(path).resolve().as_uri()
        self.has_loaded = False
        self.call("Page.navigate", url=self.url)
        while not self.has_loaded:
            self.receive()
        while self.evaluate("document.body.ariaBusy"):
            self.settle()

    def settle(self) -> None:
        self.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")

    def in_view(self, selector: str) -> Any:
        return self.evaluate(f"""[...document.querySelectorAll({json.dumps(selector)})]
            .map((element) => ({{text: element.textContent, at: ({CORNER})(element)}})).filter(({{at}}) => at)""")

    def use_mouse(self, target: str, events: list[str]) -> None:
        selector, _, text = target.partition(" ~ ")
        places = [found["at"] for found in self.in_view(selector) if text in found["text"]]
        if not places:
            sys.exit(f"nothing in view is {target}")
        for event in events:
            button = "none" if event == "mouseMoved" else "left"
            self.call("Input.dispatchMouseEvent", type=event, button=button, clickCount=1, **places[0])

    def perform(self, verb: str, operand: str) -> None:
        if verb == "point":
            self.use_mouse(operand, ["mouseMoved"])
        elif verb == "click":
            self.use_mouse(operand, ["mouseMoved", "mousePressed", "mouseReleased"])
        elif verb == "key":
            for event in ("keyDown", "keyUp"):
                self.call("Input.dispatchKeyEvent", type=event, key=operand)
        elif verb == "texts":
            for found in self.in_view(operand):
                print(found["text"])
        elif verb == "print":
            print(self.evaluate(operand))
        elif verb == "scheme":
            self.call("Emulation.setEmulatedMedia", features=[{"name": "prefers-color-scheme", "value": operand}])
        elif verb == "picture":
            Path(operand).write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))
        else:
            sys.exit(f"unknown step {verb}")

    def close(self) -> None:
        self.commands.close()  # At which Chromium ends.
        self.process.wait()


def main() -> None:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        browser = Browser(profile)
        try:
            browser.open(sys.argv[1])
            for step in sys.argv[2:]:
                browser.settle()
                verb, _, operand = step.partition(" ")
                browser.perform(verb, operand)
        finally:
            browser.close()


main()
