"""Requests that are past the limits, or that only the schema allows."""

import gzip
import re
import select
import socket
import subprocess
import sys
import time
from collections.abc import Iterable
from pathlib import Path

from harness.service import Launch, Service

CONTRACT = Path(__file__).parents[2] / "openapi.yaml"


def refusal(service: Service, header: str, pieces: Iterable[bytes], pause: float = 0) -> str:
    """Sends until the service answers, and gives the status and the time."""
    start = time.perf_counter()
    with socket.create_connection(("127.0.0.1", service.port)) as connection:
        connection.sendall(f"POST /v1/compare HTTP/1.1\r\nHost: localhost\r\n{header}\r\n\r\n".encode())
        for piece in pieces:
            if select.select([connection], [], [], pause)[0]:
                break
            connection.sendall(piece)
        status = int(connection.recv(12)[9:])
    if status // 100 != 4:
        raise AssertionError(f"{header} got {status}.")
    return f"{status} in {time.perf_counter() - start:.2f} s"


def limits(launch: Launch, data: Path) -> str:
    chunked = "Transfer-Encoding: chunked"
    bomb, nested = gzip.compress(b" " * 2**29), b'{"params":' + b'{"a":' * 100_000

    def chunks(first: bytes, filler: bytes) -> Iterable[bytes]:
        return (b"%x\r\n%b\r\n" % (len(piece), piece) for piece in [first, *[filler * (2**16 // len(filler))] * 5000])

    with Service(launch, heap="512m") as service:
        service.get("/v1/methods")
        found = {
            "1 GB declared": refusal(service, f"Content-Length: {10**9}", []),
            "endless spaces": refusal(service, chunked, chunks(b"{", b" ")),
            "endless points": refusal(service, chunked, chunks(b'{"a":{"points":[', b"[1,2],")),
            "nesting": refusal(service, f"Content-Length: {len(nested)}", [nested]),
            "gzip bomb": refusal(service, f"Content-Encoding: gzip\r\nContent-Length: {len(bomb)}", [bomb]),
            "two bytes a second": refusal(service, "Content-Length: 1000", [b" "] * 100, 0.5),
        }
    return "; ".join(f"{name}: {result}" for name, result in found.items())


def schemathesis(launch: Launch, data: Path) -> str:
    checks = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"
    with Service(launch) as service:
        command = [str(Path(sys.executable).with_name("schemathesis")), "run", str(CONTRACT), "--checks", checks]
        command += ["--url", f"http://127.0.0.1:{service.port}", "--max-examples", "25", "--seed", "0", "--no-color"]
        run = subprocess.run(command, cwd=service.folder.name, capture_output=True, text=True, timeout=900)
    if run.returncode:
        raise AssertionError(run.stdout + run.stderr)
    count = int(re.findall(r"(\d+) generated", run.stdout)[-1])
    return f"{count:,} requests; no 5xx, and no answer outside the schema"
