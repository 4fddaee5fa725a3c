"""Exact search beside the scans that Python users write."""

import multiprocessing
import os
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse
from threadpoolctl import threadpool_limits

from harness.datasets import Array, point_digits
from harness.service import Service, encode
from peers import reference
from peers.agreement import exact

from .corpora import digit_corpus, median_seconds, molecule_corpus

SCANNED_QUERIES = 5
PAGE = 1000


def wasserstein_digits(service: Service, data: Path) -> str:
    corpus = digit_corpus(service, data, 10_000)
    sets = point_digits(data, "train")[0][:10_000]
    calls = corpus.one_by_one(method="wasserstein")
    ours = median_seconds(calls)
    theirs = []
    with threadpool_limits(1), multiprocessing.get_context("fork").Pool(os.cpu_count()) as pool:
        for query, call in zip(corpus.queries[:SCANNED_QUERIES], calls, strict=False):
            start = time.perf_counter()
            costs = np.array(pool.map(partial(reference.wasserstein, query["points"]), sets))
            theirs.append(time.perf_counter() - start)
            hits = call()["hits"]
            if [int(hit["id"]) for hit in hits] != np.argsort(costs)[:10].tolist():
                raise AssertionError("The hits differ from POT's.")
            exact(np.array([hit["value"] for hit in hits]) ** 2, np.sort(costs)[:10])
    solved = np.mean([call()["solved"] for call in calls])
    peer = float(np.median(theirs))
    return f"{peer / ours:.0f} times as fast as POT: {1000 * ours:.0f} ms against {peer:.1f} s; {solved:.0f} solves"


def unit_features(service: Service, items: list[dict[str, Any]], columns: dict[str, int]) -> list[tuple[Any, Array]]:
    vectors = service.post("/v1/features", encode({"method": "wl-subtree", "input": {"items": items}}))["vectors"]
    return [
        ([columns.setdefault(key, len(columns)) for key in row["keys"]], row["values"] / np.linalg.norm(row["values"]))
        for row in vectors
    ]


def as_matrix(rows: list[tuple[Any, Array]], width: int) -> Any:
    starts = np.cumsum([0, *(len(keys) for keys, _ in rows)])
    keys, values = (np.concatenate(parts) for parts in zip(*rows, strict=True))
    return sparse.csr_array((values, keys.astype(np.int32), starts.astype(np.int32)), shape=(len(rows), width))


def subtree_molecules(service: Service, data: Path) -> str:
    corpus = molecule_corpus(service, data, 100_000)
    columns: dict[str, int] = {}
    rows = []
    page: dict[str, Any] = {"next": ""}
    while "next" in page:
        after = page["next"] and f"&after={page['next']}"
        page = service.get(f"/v1/collections/{corpus.name}/items?limit={PAGE}{after}")
        rows += unit_features(service, [{"graph": item["graph"]} for item in page["items"]], columns)
    asked = unit_features(service, corpus.queries, columns)
    by_feature, queries = as_matrix(rows, len(columns)).T.tocsr(), as_matrix(asked, len(columns))

    def best(some: Any) -> Array:
        scores: Array = -np.sort(np.partition(-(some @ by_feature).toarray(), 10, axis=1)[:, :10], axis=1)
        return scores

    together = corpus.together(method="wl-subtree")
    exact(np.array([[hit["value"] for hit in result["hits"]] for result in together()["results"]]), best(queries))
    cells = []
    for name, ours, theirs, count in (
        ("one query", corpus.one_by_one(method="wl-subtree"), [partial(best, queries[[k]]) for k in range(100)], 1),
        ("in a batch", [together] * 5, [partial(best, queries)] * 3, len(asked)),
    ):
        mine, peer = (1000 * median_seconds(calls) / count for calls in (ours, theirs))
        cells.append(f"{name} {peer / mine:.1f} times as fast as SciPy: {mine:.2f} ms against {peer:.2f} ms")
    return "; ".join(cells)


SCANS: dict[str, Callable[[Service, Path], str]] = {
    "`wasserstein`, 10 nearest of 10,000 digits": wasserstein_digits,
    "`wl-subtree`, 10 nearest of 100,000 molecules": subtree_molecules,
}
