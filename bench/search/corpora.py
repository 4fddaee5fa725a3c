"""The collections that are searched, each stored once, with queries that are not in them."""

import statistics
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from harness.datasets import point_digits
from harness.digits import store_digits
from harness.service import Service, encode
from storage.molecules import as_csv, molecules

QUERIES = 100
MOLECULES_PER_IMPORT = 20_000
WARM_UP_SECONDS = 8


@dataclass(frozen=True)
class Corpus:
    service: Service
    name: str
    queries: list[dict[str, Any]]

    def search(self, **fields: Any) -> Callable[[], Any]:
        """Encodes a search, and returns the call that sends it. Its prepared collection is kept, its answer never."""
        body = encode(fields)
        return lambda: self.service.post(f"/v1/collections/{self.name}/search", body, cache=True)

    def one_by_one(self, **fields: Any) -> list[Callable[[], Any]]:
        return [self.search(query=query, **fields) for query in self.queries]

    def together(self, **fields: Any) -> Callable[[], Any]:
        return self.search(queries={"items": self.queries}, **fields)


@cache
def digit_corpus(service: Service, data: Path, size: int) -> Corpus:
    """Beyond the 60,000 training digits, they come again with seeded noise of half a pixel."""
    sets, digits = point_digits(data, "train")
    random = np.random.default_rng(0)
    again = [
        (points + random.normal(0, 0.5 / 28, points.shape)).round(4) for points in sets[: max(0, size - len(sets))]
    ]
    store_digits(service, f"digits-{size}", (sets + again)[:size], np.tile(digits, 2))
    return Corpus(service, f"digits-{size}", [{"points": points} for points in point_digits(data, "t10k")[0][:QUERIES]])


@cache
def molecule_corpus(service: Service, data: Path, size: int) -> Corpus:
    smiles = molecules(data, size + QUERIES)
    for start in range(0, size, MOLECULES_PER_IMPORT):
        table = as_csv(smiles[start : min(size, start + MOLECULES_PER_IMPORT)], f"m{start}-")
        service.post(f"/v1/collections/molecules-{size}/import?filename=molecules.csv", table)
    return Corpus(service, f"molecules-{size}", [{"smiles": "OCCN" + text} for text in smiles[size:]])


def median_seconds(calls: Sequence[Callable[[], Any]]) -> float:
    """Of the calls, once they have warmed up."""
    calls[0]()
    warm_until = time.perf_counter() + WARM_UP_SECONDS
    while time.perf_counter() < warm_until:
        for call in calls:
            call()
    moments = [time.perf_counter()]
    for call in calls:
        call()
        moments.append(time.perf_counter())
    return statistics.median(np.diff(moments).tolist())
