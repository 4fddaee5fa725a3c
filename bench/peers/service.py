"""Starts the jar and talks to it."""

import http.client
import json
import os
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, Self

import numpy as np

from .datasets import Array

START_SECONDS = 90


def find_java() -> Path:
    """Looks for JDK 25 in JAVA_HOME and where Linux and macOS install JDKs."""
    homes = [Path(os.environ.get("JAVA_HOME", "")), *Path("/usr/lib/jvm").glob("*")]
    homes += Path("/Library/Java/JavaVirtualMachines").glob("*/Contents/Home")
    for home in homes:
        if (home / "release").is_file() and 'JAVA_VERSION="25' in (home / "release").read_text():
            return home / "bin" / "java"
    raise SystemExit("No JDK 25 was found; name a java command with --java.")


def encode(body: dict[str, Any]) -> bytes:
    return json.dumps(body, separators=(",", ":"), default=lambda array: array.tolist()).encode()


class Service:
    """The jar under a plain `java -jar`, with a 1 GiB heap, on a free loopback port."""

    def __init__(self, java: Path, jar: Path, java_options: list[str]) -> None:
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.folder = tempfile.TemporaryDirectory()
        self.log = Path(self.folder.name, "service.log")
        command = [str(java), "-Xmx1g", *java_options, "-jar", str(jar.resolve()), f"--server.port={self.port}"]
        with self.log.open("w") as log:
            self.process = subprocess.Popen(command, cwd=self.folder.name, stdout=log, stderr=subprocess.STDOUT)

    def __enter__(self) -> Self:
        give_up = time.monotonic() + START_SECONDS
        while self.process.poll() is None and time.monotonic() < give_up:
            try:
                self.get("/actuator/health")
                return self
            except ConnectionError:
                time.sleep(0.2)
        self.process.kill()
        raise SystemExit(f"The service did not start:\n{self.log.read_text()}")

    def __exit__(self, *failure: object) -> None:
        self.process.terminate()
        self.process.wait()
        self.folder.cleanup()

    def request(self, path: str, body: bytes | None, headers: dict[str, str]) -> http.client.HTTPResponse:
        connection = http.client.HTTPConnection("127.0.0.1", self.port)
        connection.request("GET" if body is None else "POST", path, body, {"Connection": "close", **headers})
        response = connection.getresponse()
        if response.status >= 300:
            raise RuntimeError(f"{path} answered {response.status}: {response.read().decode()}")
        return response

    def get(self, path: str) -> Any:
        return json.load(self.request(path, None, {}))

    def post(self, path: str, body: bytes, cache: bool = False) -> Any:
        headers = {"Content-Type": "application/json"} | ({} if cache else {"Cache-Control": "no-store"})
        return json.load(self.request(path, body, headers))

    def compare(self, method: str, a: Array, b: Array, **params: Any) -> Callable[[], float]:
        """Encodes a comparison of two clouds, and returns the call that sends it and gives its cost."""
        body = encode({"method": method, "params": params, "a": {"points": a}, "b": {"points": b}})

        def call() -> float:
            answer = self.post("/v1/compare", body)
            if not answer["converged"]:
                raise RuntimeError(f"{method} did not converge: {answer}")
            return float(answer["cost"])

        return call

    def matrix(self, method: str, items: list[dict[str, Any]], **params: Any) -> Callable[[], Array]:
        """Encodes a matrix of all pairs, and returns the call that sends it and reads the NPY answer."""
        body = encode({"method": method, "params": params, "rows": {"items": items}})
        headers = {"Content-Type": "application/json", "Accept": "application/x-npy", "Cache-Control": "no-store"}

        def call() -> Array:
            response = self.request("/v1/matrix", body, headers)
            np.lib.format.read_magic(response)
            shape, _, _ = np.lib.format.read_array_header_1_0(response)
            values = np.empty(shape)
            if response.readinto(values.data.cast("B")) != values.nbytes:
                raise RuntimeError(f"The {method} matrix was cut short.")
            return values

        return call
