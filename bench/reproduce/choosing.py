"""The accuracy and cost of the main methods, all with their defaults."""

import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from harness.service import Service

GRAPHS = ["wl-subtree", "wl-optimal-assignment", "shortest-path", "graph-hopper", "wwl", "fused-gromov-wasserstein"]
CLOUDS = ["mean-pool", "sliced-wasserstein-embedding", "sliced-wasserstein", "wasserstein", "sliced-gromov-wasserstein"]


def scored(service: Service, method: str, items: list[dict[str, Any]], **fields: Any) -> str:
    """The accuracy of nested 10-fold cross-validation, and the time of the matrix."""
    accuracy = service.run("evaluate", method=method, input={"items": items}, **fields)["mean"]
    matrix = service.matrix(method, items)
    start = time.perf_counter()
    matrix()
    return f"{100 * accuracy:.0f}% in {time.perf_counter() - start:.2g} s"


def on_graphs(method: str, service: Service, data: Path) -> str:
    sets = (service.post("/v1/parse", (data / "tu" / f"{name}.zip").read_bytes()) for name in ("MUTAG", "ENZYMES"))
    return "; ".join(scored(service, method, parsed["items"]) for parsed in sets)


def on_shapes(method: str, service: Service, data: Path) -> str:
    """ModelNet10's 300 test shapes, which are sorted by class, at 128 points each."""
    clouds = np.load(data / "points" / "modelnet10" / "test_points.npy")[:, :128]
    return scored(service, method, [{"points": cloud, "target": row // 30} for row, cloud in enumerate(clouds)])


CHOOSING: dict[str, Callable[[Service, Path], str]] = {
    **{f"Choosing `{method}`, MUTAG; ENZYMES": partial(on_graphs, method) for method in GRAPHS},
    **{f"Choosing `{method}`, ModelNet10": partial(on_shapes, method) for method in CLOUDS},
}
