"""How far whole requests are from a part of their work that nothing can avoid, done by the fastest tool at hand."""

import os
import socket
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from scipy.spatial.distance import cdist

from harness.datasets import tu_graphs
from harness.service import Service, encode

from .clouds import shapes
from .timing import median_seconds


def against(request: Callable[[], Any], floor: float) -> str:
    seconds = median_seconds(request)
    return f"{seconds / floor:.2g} times as long: {seconds:.3g} s against {floor:.3g} s"


def sending(service: Service, data: Path) -> str:
    items = [graph.item(labels=True) for graph in tu_graphs(data, "NCI1")]
    answer = np.ones(len(items) ** 2).data.cast("B")

    def send() -> None:
        with (
            socket.create_server(("127.0.0.1", 0)) as server,
            socket.create_connection(server.getsockname()) as near,
            server.accept()[0] as far,
        ):
            threading.Thread(target=far.sendall, args=(answer,)).start()
            near.recv_into(np.empty(len(answer), np.uint8).data, flags=socket.MSG_WAITALL)

    return against(service.matrix("wl-subtree", items, iterations=5), median_seconds(send))


def sorting(size: int, lines: int, service: Service, data: Path) -> str:
    """NumPy sorts the ready projections row by row, on all cores."""
    x, y = shapes(size, data)
    directions = np.random.default_rng(0).normal(size=(lines, 3))
    projections = np.vstack([directions @ x.points.T, directions @ y.points.T])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        floor = median_seconds(lambda: list(pool.map(np.sort, np.array_split(projections, 20))))
    return against(service.compare("sliced-wasserstein", x.points, y.points, projections=lines), floor)


def per_iteration(request: dict[str, Any], step: Callable[[], Any], service: Service) -> str:
    send = partial(service.post, "/v1/compare", encode(request))
    iterations = send()["iterations"]
    return f"{against(send, iterations * median_seconds(step))}, for {iterations} iterations"


def streaming(service: Service, data: Path) -> str:
    """A product of the kernel with a vector does nothing but read it."""
    x, y = shapes(2048, data)
    costs = cdist(x.points, y.points, "sqeuclidean")
    request = {"method": "sinkhorn", "params": {"epsilon": 0.002 * costs.max()}, "a": x.item(), "b": y.item()}
    return per_iteration(request, partial(np.matmul, costs, np.ones(len(costs))), service)


def multiplying(service: Service, data: Path) -> str:
    x, y = shapes(2000, data)
    request = {"method": "gromov-wasserstein", "a": x.item(), "b": y.item()}
    return per_iteration(request, partial(np.matmul, cdist(x.points, x.points), cdist(y.points, y.points)), service)


def pricing(service: Service, data: Path) -> str:
    """A certificate of the optimum has to look at every cost."""
    x, y = shapes(10_000, data)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        blocks = np.array_split(x.points, 500)
        floor = median_seconds(lambda: list(pool.map(lambda rows: cdist(rows, y.points, "sqeuclidean").min(), blocks)))
    return against(service.compare("wasserstein", x.points, y.points), floor)


LIMITS: dict[str, Callable[[Service, Path], str]] = {
    "Limit of the `wl-subtree` matrix of NCI1: its 135 MB through a bare socket": sending,
    "Limit of `sliced-wasserstein`, 2,048 points: NumPy's 1,000 sorts": partial(sorting, 2048, 500),
    "Limit of `sliced-wasserstein`, 100,000 points: NumPy's 200 sorts": partial(sorting, 100_000, 100),
    "Limit of `sinkhorn`, 2,048 points: reading the kernel once per iteration": streaming,
    "Limit of `gromov-wasserstein`, 2,000 points: one OpenBLAS product per iteration": multiplying,
    "Limit of `wasserstein`, 10,000 points: SciPy computing each cost once": pricing,
}
