"""The recall and latency of each kind of index, with its default options, against exact search under its method."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from harness.service import Service

from .corpora import Corpus, digit_corpus, median_seconds, molecule_corpus

SIZES = (10_000, 100_000)
WANTED_RECALL = 0.95
CANDIDATES = (100, 300, 1000, 3000)
SLICED = {"method": "sliced-wasserstein-embedding", "params": {"projections": 12, "quantiles": 16}}


@dataclass(frozen=True)
class Index:
    corpus: Callable[[Service, Path, int], Corpus]
    method: dict[str, Any]
    definition: dict[str, Any]


INDEXES = {
    "`slosh`, digits": Index(digit_corpus, SLICED, {"type": "slosh"}),
    "`slosh` with `p-stable`, digits": Index(digit_corpus, SLICED, {"type": "slosh", "options": {"hash": "p-stable"}}),
    "`hnsw`, digits": Index(digit_corpus, SLICED, {"type": "hnsw"}),
    "`minhash`, molecules": Index(molecule_corpus, {"method": "kath"}, {"type": "minhash"}),
}


def measure(index: Index, size: int, service: Service, data: Path) -> str:
    """A hit counts if it is as good as the true tenth, since equal items tie. Candidates grow until enough count."""
    corpus = index.corpus(service, data, size)
    start = time.perf_counter()
    service.run("index", collection=corpus.name, name="measured", **index.method, **index.definition)
    building = time.perf_counter() - start
    truth = corpus.together(**index.method)()
    sign = -1 if truth["kind"] == "similarity" else 1
    for candidates in CANDIDATES:
        together = corpus.together(index="measured", candidates=candidates)
        recalls = [
            sum(sign * hit["value"] <= sign * true["hits"][-1]["value"] + 1e-12 for hit in found["hits"]) / 10
            for found, true in zip(together()["results"], truth["results"], strict=True)
        ]
        if np.mean(recalls) >= WANTED_RECALL:
            break
    single = median_seconds(corpus.one_by_one(index="measured", candidates=candidates))
    batched = median_seconds([together]) / len(corpus.queries)
    service.delete(f"/v1/collections/{corpus.name}/indexes/measured")
    return f"{building:.0f} | {candidates:,} | {np.mean(recalls):.3f} | {1000 * single:.1f} | {1000 * batched:.2f}"
