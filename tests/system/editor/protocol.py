"""The life cycle of `quipu lsp`, and all that a client or a text can do wrong."""
import os
import pathlib
import random
import unittest

from client import Client, Json, ServerTest, place_in, uri_of


def code_of(response: Json) -> Json:
    return response["error"]["code"]


class LifeCycle(unittest.TestCase):
    def test_in_order(self) -> None:
        client = Client("--stdio")
        self.assertEqual(code_of(client.request("textDocument/hover")), -32002)
        self.assertTrue(client.request("initialize", {})["result"]["capabilities"]["hoverProvider"])
        self.assertEqual(code_of(client.request("initialize", {})), -32600)
        client.notify("$/unknown")
        self.assertEqual(code_of(client.request("unknown")), -32601)
        self.assertEqual(client.request("shutdown")["result"], None)
        self.assertEqual(code_of(client.request("textDocument/hover")), -32600)
        client.notify("exit")
        self.assertEqual(client.process.wait(), 0)
        client.finish()

    def test_without_shutdown(self) -> None:
        client = Client()
        client.notify("exit")
        self.assertEqual(client.process.wait(), 1)
        client.finish()

    def test_client_goes_in_mid_message(self) -> None:
        client = Client()
        client.write(b"Content-Length: 100\r\n\r\n{")
        self.assertEqual(client.finish(), 1)

    def test_client_stops_reading(self) -> None:
        client = Client()
        client.from_server.close()
        client.send({"id": 1, "method": "initialize"})
        self.assertEqual(client.process.wait(), 1)
        client.to_server.close()

    def test_flat_symbols_for_a_plain_client(self) -> None:
        client = Client()
        client.initialise(nests=False)
        client.put("a.cfs", "class A { var b; }")
        self.assertEqual([(each["name"], each.get("containerName")) for each in client.ask("documentSymbol", "a.cfs")],
                         [("A", None), ("b", "A")])
        client.finish()


class Messages(ServerTest):
    def expect_service(self) -> None:
        self.client.put("a.q", "size = 1\nprint(size)")
        self.assertIn("size: num", self.client.hover("a.q", "size)"))

    def test_malformed_bodies(self) -> None:
        for body, code in ((b"{", -32700), (b"", -32700), (b"\xff\xfe", -32700), (b"[" * 100000, -32700),
                           (b"[]", -32600), (b"7", -32600), (b"null", -32600), (b'{"id": 1}', -32600),
                           (b'{"id": [], "method": "shutdown"}', -32600), (b'{"id": 1.5, "method": "a"}', -32600),
                           (b'{"id": "\\ud800\xff", "method": "a"}', -32601), (b'{"id": 1, "method": 2}', -32600)):
            self.client.send(body)
            self.assertEqual(code_of(self.client.response()), code, body[:40])
        self.client.send({"id": 99, "result": None})
        self.expect_service()

    def test_malformed_headers(self) -> None:
        for header in (b"Content-Length: -1", b"Content-Length: many", b"Content-Length: " + b"9" * 30, b"Other: 1"):
            self.client.write(header + b"\r\n\r\n")
            self.assertEqual(code_of(self.client.response()), -32700, header)
        self.client.write(b"stray bytes" * 10000)
        self.expect_service()

    def test_message_in_pieces(self) -> None:
        body = b'{"id": "x", "method": "shutdown"}'
        for byte in b"content-length:%d\r\nContent-Type: application/vscode-jsonrpc\r\n\r\n%s" % (len(body), body):
            self.client.write(bytes([byte]))
        self.assertEqual(self.client.response(), {"jsonrpc": "2.0", "id": "x", "result": None})

    def test_malformed_parameters(self) -> None:
        self.expect_service()
        document = {"uri": uri_of("a.q")}
        parameters: Json
        for parameters in (None, [], {"textDocument": 1}, {"textDocument": {"uri": 1}}, {"textDocument": document},
                           {"textDocument": document, "position": {"line": -1, "character": 0}},
                           {"textDocument": document, "position": {"line": "0", "character": 0}, "contentChanges":
                               [1, {"text": 2}, {"range": {"start": {}}, "text": "!"}]}):
            self.client.notify("textDocument/didOpen", parameters)
            self.client.notify("textDocument/didChange", parameters)
            self.assertEqual(code_of(self.client.request("textDocument/hover", parameters)), -32602)
        far = {"line": 2**40, "character": 2**62}
        self.assertIn("print", [item["label"] for item in self.client.ask("completion", "a.q", position=far)])
        self.assertIsNone(self.client.ask("hover", "never_opened.q", position=far))
        self.assertIn("size: num", self.client.hover("a.q", "size)"))

    def test_cancel(self) -> None:
        self.expect_service()
        question = {"method": "textDocument/documentSymbol", "params": {"textDocument": {"uri": uri_of("a.q")}}}
        self.client.send({"id": "a", **question}, {"id": "b", **question}, {"method": "$/cancelRequest", "params": {"id": "a"}})
        self.assertEqual(code_of(self.client.response()), -32800)
        self.assertEqual(self.client.response()["result"][0]["name"], "size")

    def test_changes_of_ranges(self) -> None:
        text = 'a = "😀"; b = 1\r\nprint(b)'
        self.client.put("a.q", text)
        change = {"range": {"start": place_in(text, "1"), "end": place_in(text, "print")}, "text": "[]\n\n"}
        self.client.notify("textDocument/didChange", {"textDocument": {"uri": uri_of("a.q")}, "contentChanges": [change]})
        self.client.texts["a.q"] = 'a = "😀"; b = []\n\nprint(b)'
        self.assertIn("b: list", self.client.hover("a.q", "b)"))

    def test_closing_clears_diagnostics(self) -> None:
        self.client.put("a.q", "x = = 1")
        self.assertEqual(len(self.client.diagnostics("a.q")), 1)
        self.client.close("a.q")
        self.assertEqual(self.client.published(uri_of("a.q")), [])


class Texts(ServerTest):
    def test_odd_paths(self) -> None:
        self.write("año 1%/módulo #2.cfs", "func f() { return 1; }")
        self.client.put("año 1%/a b.cfs", 'import "módulo #2.cfs";\nprint(f());')
        self.expect_definition("año 1%/a b.cfs", "f()", "año 1%/módulo #2.cfs", "f()")

    def test_text_without_a_file(self) -> None:
        for uri in ("untitled:Untitled-1", "file://", "file:///no/such/folder/%00%zz"):
            self.client.notify("textDocument/didOpen", {"textDocument": {"uri": uri, "languageId": "quail", "text": "x = = 1"}})
            self.assertEqual(self.client.published(uri)[0]["range"]["start"], {"line": 0, "character": 4})

    def test_module_that_was_never_saved(self) -> None:
        self.client.put("a.cfs", 'import "b.cfs";\nprint(f());')
        self.assertIn("b.cfs", self.client.diagnostics("a.cfs")[0]["message"])
        self.client.put("b.cfs", "func f() { return 1; }")
        self.assertEqual(self.client.published(uri_of("a.cfs")), [])

    def test_columns(self) -> None:
        text = '\ufeffx = "\ud83d"; y = "a\rb"; print(x, y)\n'
        self.client.put("a.q", text)
        self.assertEqual(self.client.references("a.q", "x ="), self.client.places(("a.q", "x ="), ("a.q", "x, y")))
        self.assertEqual(self.client.references("a.q", "y)"), self.client.places(("a.q", "y ="), ("a.q", "y)")))

    def test_never_runs_the_script(self) -> None:
        self.client.put("a.q", 'use "lang/fs" = fs\nwriteFile("ran", "yes")\nprint("out")\nwhile true {}')
        self.client.diagnostics("a.q")
        self.assertIn("writeFile(", self.client.hover("a.q", "writeFile"))
        self.assertFalse(os.path.exists("ran"))

    def test_odd_imports(self) -> None:
        os.mkfifo("pipe.q")
        os.mkfifo("pipe.cfs")
        os.symlink("loop.q", "loop.q")
        for path in ("pipe.q", "/dev/stdin", "/dev/zero", ".", "loop.q", "a.q"):
            for line in ('import "%s"', 'use "%s" = m', '#:include "%s"'):
                self.client.put("a.q", line % path + "\nsize = 1")
                for each in self.client.diagnostics("a.q"):
                    self.assertNotIn("could not be checked", each["message"])
                self.client.ask("documentSymbol", "a.q")
        self.client.put("a.cfs", 'import "pipe.cfs";')
        self.assertIn("cannot find", self.client.diagnostics("a.cfs")[0]["message"])

    def test_any_text(self) -> None:
        dice = random.Random(1)
        pieces = [*"(){}[].,;:=\"'\\\n\r\t #@<>&", "a", "b.", "\0", "\ufeff", "\ud800", "😀", "/*", "class ", "import "]
        texts = ["", "(" * 20000, "{" * 20000, "a" + ".a" * 20000, "a" * 100000]
        texts += ["".join(dice.choices(pieces, k=40)) for _ in range(12)]
        for extension in ("aym", "cfs", "kri", "q", "qz"):
            path = "a." + extension
            for text in texts:
                self.client.put(path, text)
                for each in self.client.diagnostics(path):
                    self.assertNotIn("could not be checked", each["message"], text[:80])
                self.client.labels(path, text + "‸")
            self.client.close(path)


class Memory(ServerTest):
    def resident_kilobytes(self) -> int:
        status = pathlib.Path(f"/proc/{self.client.process.pid}/status").read_text()
        return int(status.split("VmRSS:")[1].split()[0])

    def edit(self, count: int) -> None:
        text = "".join(f"var name{i} = {i};\n" for i in range(1000))
        for i in range(count):
            self.client.put("a.cfs", f"{text}print({i});")
            if i % 50 == 0:
                self.client.diagnostics("a.cfs")
                self.client.labels("a.cfs", "print")
        self.client.diagnostics("a.cfs")

    def test_stays_flat(self) -> None:
        self.edit(1000)
        settled = self.resident_kilobytes()
        descriptors = os.listdir(f"/proc/{self.client.process.pid}/fd")
        self.edit(4000)  # 80 MB of text.
        self.assertLess(self.resident_kilobytes(), settled + 8000)
        self.assertEqual(os.listdir(f"/proc/{self.client.process.pid}/fd"), descriptors)


unittest.main()
