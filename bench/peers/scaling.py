"""Timed checks that compare the service with itself."""

import itertools
import statistics
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from harness.datasets import tu_graphs
from harness.service import Service, encode


def median_seconds(work: Callable[[], Any]) -> float:
    """Of three runs, after one to warm up."""
    moments = []
    for _ in range(4):
        work()
        moments.append(time.perf_counter())
    return statistics.median(np.diff(moments).tolist())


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
    seconds = []
    for edges in (100_000, 1_000_000):
        graph = {
            "edges": random.integers(edges // 5, size=(edges, 2)),
            "nodeLabels": random.integers(10, size=edges // 5),
        }
        body = encode({"method": "wl-subtree", "input": {"items": [{"graph": graph}]}})
        seconds.append(median_seconds(partial(service.post, "/v1/features", body)))
    return f"{seconds[1] / seconds[0]:.1f} times as long: {seconds[1]:.2f} s against {seconds[0]:.2f} s"


def large_clouds(method: str, service: Service, data: Path) -> str:
    """Two Gaussian clouds in three dimensions, 100 lines."""
    random = np.random.default_rng(0)
    small, large = (
        median_seconds(service.compare(method, *random.normal(size=(2, size, 3)))) for size in (100_000, 1_000_000)
    )
    return f"{large / small:.1f} times as long: {large:.2f} s against {small:.2f} s"


SCALING: dict[str, Callable[[Service, Path], str]] = {
    "`linear-fgw` matrix of BZR with its fit, against pairwise FGW": linear_against_pairwise,
    "`wl-subtree` features of a million edges, against 100,000": features_of_a_large_graph,
    **{
        f"`{method}` of a million points a side, against 100,000": partial(large_clouds, method)
        for method in ("sliced-wasserstein", "sliced-gromov-wasserstein")
    },
}
