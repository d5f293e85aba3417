"""The other end for tests of Quipu's HTTP clients: Python's own server on loopback, plain and with TLS.

Takes a certificate and its key, prints its two ports on one line, and serves until it is killed.

    /answer?status=302&reason=Why&header=Location:+/x&body=text&hex=ff00   sends just that; `header` may repeat
    /hops/N        redirects N times, and then echoes
    /gzip/N, /deflate/N    N letters, compressed
    /chunked       two chunks and a trailer
    /crowded       a megabyte of headers
    /short         hangs up in the middle of its body
    /silent        never answers
    anything else  echoes the request: its first line, its headers but for Host, and its body, joined by `|`
"""

import gzip
import ssl
import sys
import threading
import zlib
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def answer(self, status: int, body: bytes, headers: list[str], reason: str | None = None) -> None:
        self.send_response_only(status, reason)
        for header in [*headers, f"Content-Length: {len(body)}"]:
            self.send_header(*header.split(": ", 1))
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(body)

    def answer_as_asked(self, query: dict[str, list[str]]) -> None:
        first = {name: values[0] for name, values in query.items()}
        body = first.get("body", "").encode() + bytes.fromhex(first.get("hex", ""))
        self.answer(int(first.get("status", "200")), body, query.get("header", []), first.get("reason"))

    def echo(self, body: bytes) -> None:
        lines = [f"{self.command} {self.path}",
                 *(f"{name}: {value}" for name, value in sorted(self.headers.items()) if name != "Host")]
        self.answer(200, "|".join([*lines, ""]).encode("latin-1") + body, ["Content-Type: text/plain"])

    def serve(self) -> None:
        body = self.rfile.read(int(self.headers.get("Content-Length", "0")))
        target = urlsplit(self.path)
        match target.path.split("/")[1:]:
            case ["answer"]:
                self.answer_as_asked(parse_qs(target.query))
            case ["hops", count] if count != "0":
                self.answer(302, b"elsewhere", [f"Location: {int(count) - 1}"])
            case ["gzip", count]:
                self.answer(200, gzip.compress(b"z" * int(count), 1), ["Content-Encoding: gzip"])
            case ["deflate", count]:
                self.answer(200, zlib.compress(b"z" * int(count), 1), ["Content-Encoding: deflate"])
            case ["chunked"]:
                self.wfile.write(b"HTTP/1.1 103 Early Hints\r\nLink: </a>\r\n\r\n"
                                 b"HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n"
                                 b"3\r\none\r\n4\r\n two\r\n0\r\nX-Late: 1\r\n\r\n")
            case ["crowded"]:
                self.answer(200, b"", [f"X-{number}: {'x' * 1000}" for number in range(1000)])
            case ["short"]:
                self.wfile.write(b"HTTP/1.1 200 OK\r\nContent-Length: 100\r\n\r\nonly this")
                self.close_connection = True
            case ["silent"]:
                self.rfile.read()
            case _:
                self.echo(body)

    do_GET = do_HEAD = do_POST = do_PUT = do_PATCH = do_DELETE = do_OPTIONS = do_QUERY = serve


def main() -> None:
    plain, secure = (ThreadingHTTPServer(("127.0.0.1", 0), Handler) for _ in range(2))
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(sys.argv[1], sys.argv[2])
    secure.socket = context.wrap_socket(secure.socket, server_side=True, do_handshake_on_connect=False)
    threading.Thread(target=secure.serve_forever, daemon=True).start()
    print(plain.server_port, secure.server_port, flush=True)
    plain.serve_forever()


if __name__ == "__main__":
    main()
