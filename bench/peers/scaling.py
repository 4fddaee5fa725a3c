"""Timed checks that compare the service with itself."""

import itertools
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from harness.datasets import tu_graphs
from harness.service import Service, encode

from .clouds import shapes
from .timing import median_seconds


def linear_against_pairwise(service: Service, data: Path) -> str:
    items = [graph.item(features=True) for graph in tu_graphs(data, "BZR")]
    runs = itertools.count()

    def fit_and_compare() -> None:
        name = f"linear-{next(runs)}"
        service.await_job(service.submit({"fit": {"name": name, "method": "linear-fgw", "input": {"items": items}}}))
        headers = {"Content-Type": "application/json", "Accept": "application/x-npy", "Cache-Control": "no-store"}
        service.request("/v1/matrix", encode({"model": name, "rows": {"items": items}}), headers).read()

    linear = median_seconds(fit_and_compare)
    pairwise = median_seconds(service.matrix("fused-gromov-wasserstein", items))
    return f"{pairwise / linear:.1f} times as fast: {linear:.2f} s against {pairwise:.2f} s"


def features_of_a_large_graph(service: Service, data: Path) -> str:
    """Random graphs of mean degree 10 with 10 labels."""
    random = np.random.default_rng(0)
    calls = []
    for edges in (100_000, 1_000_000):
        graph = {
            "edges": random.integers(edges // 5, size=(edges, 2)),
            "nodeLabels": random.integers(10, size=edges // 5),
        }
        body = encode({"method": "wl-subtree", "input": {"items": [{"graph": graph}]}})
        calls.append(partial(service.post, "/v1/features", body))
    return growth(*calls)


def growth(small: Callable[[], Any], large: Callable[[], Any]) -> str:
    before, after = median_seconds(small), median_seconds(large)
    return f"{after / before:.1f} times as long: {after:.3g} s against {before:.3g} s"


def larger_clouds(method: str, size: int, service: Service, data: Path) -> str:
    pairs = (shapes(count, data) for count in (size // 10, size))
    return growth(*(service.compare(method, x.points, y.points) for x, y in pairs))


def more_graphs(method: str, name: str, service: Service, data: Path) -> str:
    """Every tenth graph against all of them, which have a hundred times the pairs."""
    items = [graph.item(labels=graph.features is None, features=True) for graph in tu_graphs(data, name)]
    return growth(service.matrix(method, items[::10]), service.matrix(method, items))


SCALING: dict[str, Callable[[Service, Path], str]] = {
    "`linear-fgw` matrix of BZR with its fit, against pairwise FGW": linear_against_pairwise,
    "Growth of `wl-subtree` features, to a million edges": features_of_a_large_graph,
    **{
        f"Growth of the `{method}` matrix, to all graphs of {name}": partial(more_graphs, method, name)
        for method, name in (
            ("wl-subtree", "NCI1"),
            ("wl-optimal-assignment", "NCI1"),
            ("shortest-path", "NCI1"),
            ("fused-gromov-wasserstein", "BZR"),
            ("wasserstein", "BZR"),
            ("wwl", "BZR"),
        )
    },
    **{
        f"Growth of `{method}`, to {size:,} points": partial(larger_clouds, method, size)
        for method, size in (
            ("wasserstein", 50_000),
            ("sinkhorn", 5000),
            ("gromov-wasserstein", 2000),
            ("sliced-wasserstein", 1_000_000),
            ("sliced-gromov-wasserstein", 1_000_000),
        )
    },
}
