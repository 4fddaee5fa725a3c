"""Starts the jar and talks to it."""

import http.client
import json
import os
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import numpy as np

from .datasets import Array

START_SECONDS = 90
JOB_SECONDS = 1200


def find_java(release: int) -> Path | None:
    """Looks for a JDK in JAVA_HOME and where Linux and macOS install them."""
    homes = [Path(os.environ.get("JAVA_HOME", "")), *Path("/usr/lib/jvm").glob("*")]
    homes += Path("/Library/Java/JavaVirtualMachines").glob("*/Contents/Home")
    for home in homes:
        if (home / "release").is_file() and f'JAVA_VERSION="{release}' in (home / "release").read_text():
            return home / "bin" / "java"
    return None


def encode(body: dict[str, Any]) -> bytes:
    return json.dumps(body, separators=(",", ":"), default=lambda array: array.tolist()).encode()


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def read_npy_header(response: http.client.HTTPResponse) -> tuple[int, ...]:
    """Returns the shape, and leaves the response at the first number."""
    np.lib.format.read_magic(response)
    return np.lib.format.read_array_header_1_0(response)[0]


@dataclass(frozen=True)
class Launch:
    java: Path
    jar: Path
    java_options: tuple[str, ...]


class Refusal(RuntimeError):
    def __init__(self, path: str, status: int, body: str) -> None:
        super().__init__(f"{path} answered {status}: {body}")
        self.status = status


class Service:
    """The jar under a plain `java -jar`, on a free loopback port, with its data in a temporary folder."""

    def __init__(self, launch: Launch, settings: Sequence[str] = (), heap: str = "1g") -> None:
        self.port = free_port()
        self.folder = tempfile.TemporaryDirectory()
        self.log = Path(self.folder.name, "service.log")
        self.command = [str(launch.java), f"-Xmx{heap}", *launch.java_options, "-jar", str(launch.jar)]
        self.command += [f"--server.port={self.port}", *settings]

    def start(self) -> None:
        with self.log.open("a") as log:
            self.process = subprocess.Popen(self.command, cwd=self.folder.name, stdout=log, stderr=subprocess.STDOUT)
        give_up = time.monotonic() + START_SECONDS
        while self.process.poll() is None and time.monotonic() < give_up:
            try:
                self.get("/actuator/health")
                return
            except (ConnectionError, Refusal):
                time.sleep(0.2)
        self.kill()
        raise SystemExit(f"The service did not start:\n{self.log.read_text()}")

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()

    def __enter__(self) -> Self:
        self.start()
        return self

    def __exit__(self, *failure: object) -> None:
        self.process.terminate()
        self.process.wait()
        ran_out = "OutOfMemoryError" in self.log.read_text()
        self.folder.cleanup()
        if ran_out:
            raise AssertionError("The service ran out of memory.")

    def request(
        self, path: str, body: bytes | None, headers: dict[str, str], verb: str = ""
    ) -> http.client.HTTPResponse:
        connection = http.client.HTTPConnection("127.0.0.1", self.port)
        connection.request(verb or ("GET" if body is None else "POST"), path, body, {"Connection": "close", **headers})
        response = connection.getresponse()
        if response.status >= 300:
            raise Refusal(path, response.status, response.read().decode())
        return response

    def get(self, path: str) -> Any:
        return json.load(self.request(path, None, {}))

    def metric(self, name: str) -> float:
        """The sum over all its labels."""
        lines = self.request("/actuator/prometheus", None, {}).read().decode().splitlines()
        return sum(float(line.split()[-1]) for line in lines if line.startswith(name))

    def computing_seconds(self) -> float:
        """All the time that requests have spent in their methods, by the service's own metric."""
        return self.metric("graphkin_compute_seconds_sum")

    def delete(self, path: str) -> None:
        self.request(path, None, {}, "DELETE").read()

    def post(self, path: str, body: bytes, cache: bool = False) -> Any:
        headers = {"Content-Type": "application/json"} | ({} if cache else {"Cache-Control": "no-store"})
        return json.load(self.request(path, body, headers))

    def connect(self) -> Callable[[str, bytes], Any]:
        """Returns a call that posts JSON over one connection, which it keeps open as clients do."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port)

        def post(path: str, body: bytes) -> Any:
            connection.request("POST", path, body, {"Content-Type": "application/json"})
            response = connection.getresponse()
            if response.status >= 300:
                raise Refusal(path, response.status, response.read().decode())
            return json.load(response)

        return post

    def submit(self, job: dict[str, Any]) -> str:
        """Returns the job's path."""
        return f"/v1/jobs/{self.post('/v1/jobs', encode(job))['id']}"

    def await_job(self, path: str) -> None:
        give_up = time.monotonic() + JOB_SECONDS
        while "finishedAt" not in (job := self.get(path)) and time.monotonic() < give_up:
            time.sleep(0.5 if "curves" in job else 0.02)
        if job["state"] != "succeeded":
            raise AssertionError(f"The job did not succeed: {job}\n{self.log.read_text()[-3000:]}")

    def run(self, operation: str, **request: Any) -> Any:
        """Does one operation as a job, which has no limit on its time, and returns the result."""
        job = self.submit({operation: request})
        self.await_job(job)
        return self.get(f"{job}/result")

    def compare(self, method: str, a: Array, b: Array, **params: Any) -> Callable[[], float]:
        return self.compare_items(method, {"points": a}, {"points": b}, **params)

    def compare_items(self, method: str, a: dict[str, Any], b: dict[str, Any], **params: Any) -> Callable[[], float]:
        """Encodes a comparison, and returns the call that sends it and gives its cost."""
        body = encode({"method": method, "params": params, "a": a, "b": b})

        def call() -> float:
            answer = self.post("/v1/compare", body)
            if not answer["converged"]:
                raise RuntimeError(f"{method} did not converge: {answer}")
            return float(answer["cost"])

        return call

    def matrix(
        self, method: str, items: list[dict[str, Any]], dtype: str = "float64", **params: Any
    ) -> Callable[[], Array]:
        """Encodes a matrix of all pairs, and returns the call that gets it. `@name` is a model."""
        naming = {"model": method[1:]} if method.startswith("@") else {"method": method, "params": params}
        body = encode({**naming, "rows": {"items": items}})
        accept = f"application/x-npy; dtype={dtype}"
        headers = {"Content-Type": "application/json", "Accept": accept, "Cache-Control": "no-store"}

        def call() -> Array:
            response = self.request("/v1/matrix", body, headers)
            values = np.empty(read_npy_header(response), dtype)
            if response.readinto(values.data.cast("B")) != values.nbytes:
                raise RuntimeError(f"The {method} matrix was cut short.")
            return values

        return call
