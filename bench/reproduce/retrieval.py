"""Set retrieval on point MNIST: 60,000 stored sets, 10,000 queries, and the digits of the four nearest."""

from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np

from harness.datasets import point_digits
from harness.digits import store_digits
from harness.service import Service

from .results import Experiments, Result

NEIGHBOURS = 4
QUERIES_PER_JOB = 2500

# The authors' code asks for twice the 1,024 bits that the paper states.
CODES = {"bits": 2048}
SLICES = {"projections": 16, "quantiles": 128}
INDEXES: dict[str, dict[str, Any]] = {
    "uniform": {"params": SLICES, "options": CODES | {"reference": "uniform"}},
    "mean": {"params": SLICES, "options": CODES},
    "fspool": {"method": "fspool", "params": {"quantiles": 128}, "options": CODES},
    "gem": {"method": "gem-pooling", "options": CODES | {"reference": "none"}},
    "covariance": {"method": "covariance-pooling", "options": CODES | {"reference": "none"}},
}


@cache
def stored(service: Service, data: Path) -> str:
    store_digits(service, "mnist", *point_digits(data, "train"))
    return "mnist"


@cache
def built(service: Service, collection: str, name: str) -> str:
    service.run("index", collection=collection, name=name, type="slosh", **INDEXES[name])
    return name


def retrieval(
    name: str, published: str, index: str, search: dict[str, Any], service: Service, data: Path
) -> list[Result]:
    """The accuracy of a vote in which the nearest breaks ties."""
    collection = stored(service, data)
    request = search | {"collection": collection, "index": built(service, collection, index), "k": NEIGHBOURS}
    sets, digits = point_digits(data, "t10k")
    found = []
    for start in range(0, len(sets), QUERIES_PER_JOB):
        queries = {"items": [{"points": points} for points in sets[start : start + QUERIES_PER_JOB]]}
        results = service.run("search", **request, queries=queries)["results"]
        found += [[hit["target"] for hit in result["hits"]] for result in results]
    votes = [max(neighbours, key=neighbours.count) for neighbours in found]
    largest = f"{np.bincount(digits).max() / len(digits):.3f}"
    settings = INDEXES[index].get("params", {}) | INDEXES[index]["options"] | search
    return [Result(f"Point MNIST accuracy, {name}", published, f"{np.mean(votes == digits):.3f}", largest, settings)]


HAMMING = {"rerank": False}
CASES: dict[str, tuple[str, str, dict[str, Any]]] = {
    "`slosh`": ("0.92", "uniform", HAMMING),
    "`slosh`, centred": ("", "mean", HAMMING),
    "`slosh`, centred and reranked": ("", "mean", {"candidates": 40}),
    "`fspool`": ("0.80", "fspool", HAMMING),
    "`gem-pooling`": ("0.45", "gem", HAMMING),
    "`covariance-pooling`": ("0.27", "covariance", HAMMING),
}
RETRIEVAL: Experiments = {f"Point MNIST, {name}": partial(retrieval, name, *case) for name, case in CASES.items()}
