"""Clients for a server that echoes in capitals, whose port and process id it takes: silent, rude, and many."""

import os
import socket
import struct
import sys
import time
from concurrent.futures import ThreadPoolExecutor


def connect() -> socket.socket:
    return socket.create_connection(("127.0.0.1", int(sys.argv[1])), timeout=100)


def count_descriptors() -> int:
    return len(os.listdir(f"/proc/{sys.argv[2]}/fd"))


def is_echoed(number: int) -> bool:
    message = b"client %d \0\xff" % number * 500
    with connect() as wire:
        wire.sendall(message)
        wire.shutdown(socket.SHUT_WR)
        return wire.makefile("rb").read() == message.upper()


def reset_unread() -> None:
    with connect() as wire:
        wire.sendall(b"x" * 50000)
        wire.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))


def main() -> None:
    with connect() as silent:
        is_echoed(0)
        before = count_descriptors()
        for _ in range(20):
            reset_unread()
        with ThreadPoolExecutor(20) as pool:
            print("echoed", sum(pool.map(is_echoed, range(300))))
        deadline = time.monotonic() + 100
        while count_descriptors() > before and time.monotonic() < deadline:
            time.sleep(0.01)
        print("leaked", count_descriptors() - before)
        silent.sendall(b"stop")
        print(silent.makefile().read())


if __name__ == "__main__":
    main()
