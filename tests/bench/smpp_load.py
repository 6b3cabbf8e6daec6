"""Times one SMPP client with a window against `pushlab serve`, over loopback. Run it through scripts/bench."""

import argparse
import json
import socket
import struct
import subprocess
import time
from pathlib import Path
from typing import BinaryIO

SUBMIT_SM = 4
BIND_TRANSMITTER = 2
SUBMISSION = b"\0\1\1" b"12345\0\1\1" b"447700900001\0" + bytes(9) + b"\5Hello"


def pdu(command: int, sequence: int, body: bytes) -> bytes:
    return struct.pack(">4I", 16 + len(body), command, 0, sequence) + body


def is_accepted(answers: BinaryIO, sequence: int) -> bool:
    length, _, status, answered = struct.unpack(">4I", answers.read(16))
    answers.read(length - 16)
    return bool(status == 0 and answered == sequence)


def submit(port: int, count: int, window: int) -> tuple[int, float]:
    with socket.create_connection(("127.0.0.1", port)) as client, client.makefile("rb") as answers:
        client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        client.sendall(pdu(BIND_TRANSMITTER, 1, b"lab\0lab\0\0\x34\0\0\0"))
        if not is_accepted(answers, 1):
            raise SystemExit("the bind was refused")
        accepted = 0
        start = time.perf_counter()
        for turn in range(count + window):
            if turn >= window:
                accepted += is_accepted(answers, turn - window + 2)
            if turn < count:
                client.sendall(pdu(SUBMIT_SM, turn + 2, SUBMISSION))
        return accepted, time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the build folder")
    parser.add_argument("--count", type=int, default=100_000)
    arguments = parser.parse_args()
    command = [arguments.build / "pushlab", "serve", "live-lab", "--listen", "smpp=0", "--json"]
    for window in (10, 100):
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as server:
            assert server.stderr is not None
            try:
                port = int(server.stderr.readline().rsplit(":", 1)[1])
                accepted, seconds = submit(port, arguments.count, window)
            finally:
                server.terminate()
            pushes = json.loads(server.communicate()[0])["pushes"]
        lost = arguments.count - min(accepted, pushes["delivered"] + pushes["pending"])
        figure = f"{accepted / seconds:,.0f} submits/s, {lost} lost"
        print(f"{f'SMPP, window of {window}':<32}{figure:<32}target: 10,000, none lost")


if __name__ == "__main__":
    main()
