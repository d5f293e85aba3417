"""A client of `quipu lsp`, for the tests. The compiler's path is in QUIPU."""
import json
import os
import pathlib
import re
import subprocess
import unittest
from typing import Any

Json = Any
Start = tuple[str, int, int]  # A URI, a line and a character.


def uri_of(path: str) -> str:
    return pathlib.Path(path).resolve().as_uri()


def lines_of(text: str) -> list[str]:
    return re.split(r"\r\n|\n|\r", text)


def place_in(text: str, snippet: str) -> dict[str, int]:
    """The position of the `‸` in the first occurrence of the snippet, or else of its start."""
    lines = lines_of(text[:text.index(snippet.replace("‸", "")) + max(snippet.find("‸"), 0)])
    return {"line": len(lines) - 1, "character": len(lines[-1].encode("utf-16-le", "surrogatepass")) // 2}


class Client:
    def __init__(self, *options: str) -> None:
        self.process = subprocess.Popen([os.environ["QUIPU"], "lsp", *options], stdin=subprocess.PIPE,
                                        stdout=subprocess.PIPE)
        assert self.process.stdin and self.process.stdout
        self.to_server, self.from_server = self.process.stdin, self.process.stdout
        self.texts: dict[str, str] = {}
        self.last_id = 0
        self.version = 0

    def write(self, data: bytes) -> None:
        self.to_server.write(data)
        self.to_server.flush()

    def send(self, *messages: bytes | dict[str, Json]) -> None:
        bodies = [m if isinstance(m, bytes) else json.dumps({"jsonrpc": "2.0", **m}).encode() for m in messages]
        self.write(b"".join(b"Content-Length: %d\r\n\r\n%s" % (len(body), body) for body in bodies))

    def receive(self) -> Json:
        length = int(self.from_server.readline().split(b":")[1])
        self.from_server.readline()
        return json.loads(self.from_server.read(length).decode())

    def response(self) -> Json:
        while "method" in (message := self.receive()):
            pass
        return message

    def notify(self, method: str, parameters: Json = None) -> None:
        self.send({"method": method, "params": parameters})

    def request(self, method: str, parameters: Json = None) -> Json:
        self.last_id += 1
        self.send({"id": self.last_id, "method": method, "params": parameters})
        response = self.response()
        assert response["id"] == self.last_id, response
        return response

    def initialise(self, nests: bool = True) -> None:
        symbols = {"hierarchicalDocumentSymbolSupport": nests}
        self.request("initialize", {"rootUri": uri_of("."), "capabilities": {"textDocument": {"documentSymbol": symbols}}})
        self.notify("initialized", {})

    def put(self, path: str, text: str | None = None) -> None:
        """Opens a file, or changes it if it is open."""
        text = pathlib.Path(path).read_text("utf-8") if text is None else text
        self.version += 1
        document = {"uri": uri_of(path), "version": self.version}
        if path in self.texts:
            self.notify("textDocument/didChange", {"textDocument": document, "contentChanges": [{"text": text}]})
        else:
            self.notify("textDocument/didOpen", {"textDocument": {**document, "languageId": "", "text": text}})
        self.texts[path] = text

    def close(self, path: str) -> None:
        del self.texts[path]
        self.notify("textDocument/didClose", {"textDocument": {"uri": uri_of(path)}})

    def published(self, uri: str) -> Json:
        while (parameters := self.receive().get("params", {})).get("uri") != uri:
            pass
        return parameters["diagnostics"]

    def diagnostics(self, path: str) -> Json:
        """Those of a check that begins after all that has been sent."""
        self.send({"id": "settle", "method": "settle"}, {"method": "textDocument/didSave"})
        self.response()
        return self.published(uri_of(path))

    def ask(self, question: str, path: str, snippet: str | None = None, **more: Json) -> Json:
        position = {"position": place_in(self.texts[path], snippet)} if snippet else {}
        response = self.request("textDocument/" + question, {"textDocument": {"uri": uri_of(path)}, **position, **more})
        assert "error" not in response, (question, self.texts[path], response)
        return response["result"]

    def hover(self, path: str, snippet: str) -> Json:
        result = self.ask("hover", path, snippet)
        return result and result["contents"]["value"]

    def labels(self, path: str, snippet: str) -> list[str]:
        return [item["label"] for item in self.ask("completion", path, snippet)]

    def definitions(self, path: str, snippet: str) -> list[Start]:
        return starts(self.ask("definition", path, snippet))

    def references(self, path: str, snippet: str, declarations: bool = True) -> list[Start]:
        return starts(self.ask("references", path, snippet, context={"includeDeclaration": declarations}))

    def places(self, *pairs: tuple[str, str]) -> list[Start]:
        """As `starts` gives them, from paths and snippets."""
        texts = {path: self.texts.get(path) or pathlib.Path(path).read_text("utf-8") for path, _ in pairs}
        return starts({"uri": uri_of(path), "range": {"start": place_in(texts[path], snippet)}} for path, snippet in pairs)

    def finish(self) -> int:
        self.to_server.close()
        self.from_server.read()
        self.from_server.close()
        return self.process.wait()


def starts(locations: Json) -> list[Start]:
    return sorted((each["uri"], each["range"]["start"]["line"], each["range"]["start"]["character"]) for each in locations)


class ServerTest(unittest.TestCase):
    """Starts a server in the working folder."""
    maxDiff = None

    def setUp(self) -> None:
        self.client = Client()
        self.addCleanup(self.client.finish)
        self.client.initialise()

    def write(self, path: str, text: str) -> None:
        pathlib.Path(path).parent.mkdir(parents=True, exist_ok=True)
        pathlib.Path(path).write_text(text, "utf-8")

    def expect_definition(self, path: str, snippet: str, home: str, declaration: str) -> None:
        self.assertEqual(self.client.definitions(path, snippet), self.client.places((home, declaration)), snippet)
