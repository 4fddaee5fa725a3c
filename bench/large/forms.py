"""Requests whose arrays are sent as NPY files in a form, and races against a peer in process."""

import io
import json
import statistics
import time
from collections.abc import Callable
from typing import Any

import numpy as np

from harness.service import Service
from peers.timing import repeat, timed

BOUNDARY = "b4c0d1e7a9f35826b4c0d1e7a9f35826"


def form(service: Service, path: str, **fields: Any) -> Callable[[], Any]:
    """Encodes a request, and returns the call that sends it and parses its answer."""
    body = io.BytesIO()
    for name, value in fields.items():
        body.write(f'--{BOUNDARY}\r\nContent-Disposition: form-data; name="{name}"'.encode())
        if isinstance(value, np.ndarray):
            body.write(f'; filename="{name}.npy"\r\n\r\n'.encode())
            np.save(body, value)
        else:
            body.write(f"\r\n\r\n{json.dumps(value)}".encode())
        body.write(b"\r\n")
    body.write(f"--{BOUNDARY}--\r\n".encode())
    encoded = body.getvalue()
    headers = {"Content-Type": f"multipart/form-data; boundary={BOUNDARY}", "Cache-Control": "no-store"}
    return lambda: json.load(service.request(path, encoded, headers))


def race(ours: Callable[[], Any], theirs: Callable[[], Any], turns: int = 3) -> tuple[float, Any, float, Any]:
    """The median seconds and the last result of each, taken in turns after ours has warmed up."""
    repeat(ours, 2)
    own, other = [], []
    for _ in range(turns):
        seconds, expected = timed(theirs)
        other.append(seconds)
        # A BLAS keeps its threads spinning for a moment after its last call.
        time.sleep(0.1)
        times, actual = repeat(ours, 0.2)
        own += times
    return statistics.median(own), actual, statistics.median(other), expected


def ratio(ours: float, theirs: float) -> str:
    return f"{theirs / ours:.2f} times as fast ({ours:.3g} s against {theirs:.3g} s)"
