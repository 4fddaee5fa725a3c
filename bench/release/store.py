"""Fills a store with one of everything that is kept, and records what reading it answers."""

from typing import Any

from harness.service import Service, encode

from . import items
from .recording import Recording

SLICED = "sliced-wasserstein-embedding"
SMALL_NETWORK = {"width": 8, "dimension": 8, "headWidth": 8, "epochs": 200, "rate": 0.01}
INDEXES: dict[str, dict[str, Any]] = {
    "signs": {"type": "slosh", "options": {"bits": 128}},
    "cells": {"type": "slosh", "options": {"hash": "p-stable", "tables": 8}},
    "graph": {"type": "hnsw", "method": "mean-pool"},
}


def fill(service: Service) -> list[str]:
    """Returns the paths of the finished jobs."""
    clouds = [{"id": f"cloud-{seed}", **items.cloud(seed)} for seed in range(12)]
    graphs = [{"id": f"graph-{seed}", "target": seed / 2, **items.graph(seed)} for seed in range(8)]
    weighted = {"id": "weighted", "masses": [1, 2, 3, 4, 5, 6], **items.distances(0)}
    for name, content in {
        "molecules": items.molecules(),
        "clouds": clouds,
        "graphs": graphs,
        "matrices": [weighted],
    }.items():
        service.post(f"/v1/collections/{name}/items", encode({"items": content}))

    for name, index in INDEXES.items():
        service.run("index", collection="clouds", name=name, **index)
    service.run("index", collection="molecules", name="bands", type="minhash", options={"tables": 32})

    molecules, of_graphs = {"collection": "molecules"}, {"collection": "graphs"}
    service.run("fit", name="svm", method="wl-subtree", input=molecules, predictor={"type": "svm"})
    service.run("fit", name="knn", method="wwl", input=molecules, predictor={"type": "knn", "k": 3})
    service.run("fit", name="linear", method="linear-fgw", input=of_graphs, predictor={"type": "linear"})
    service.run("fit", name="network", method="dmpnn", input=molecules, params=SMALL_NETWORK)

    jobs = [
        service.submit({"matrix": {"method": "wasserstein", "rows": {"collection": "clouds"}}}),
        service.submit({"embeddings": {"method": "mean-pool", "input": {"collection": "clouds"}}}),
        service.submit({"cluster": {"method": "wl-subtree", "input": molecules, "k": 2}}),
    ]
    for job in jobs:
        service.await_job(job)
    return jobs


def record(recording: Recording, jobs: list[str]) -> None:
    for collection in recording.get([], "/v1/collections")["collections"]:
        recording.export(collection["name"])
        recording.get([], f"/v1/collections/{collection['name']}/items")
        recording.get([], f"/v1/collections/{collection['name']}/indexes")
    for job in jobs:
        recording.get([], job)
        recording.get([], f"{job}/result")

    # A stored item is its own nearest neighbour, whatever a later version of the method makes of it.
    for name, index in INDEXES.items():
        search = {"index": name, "query": items.cloud(5), "k": 1}
        recording.post([], "/v1/collections/clouds/search", search)
        recording.post([index.get("method", SLICED)], "/v1/collections/clouds/search", search | {"k": 3})
    recording.post([], "/v1/collections/molecules/search", {"index": "bands", "query": {"smiles": "NCCC"}, "k": 1})

    # These classes are beyond doubt, so no correction excuses another prediction.
    unseen = {"items": [{"smiles": "CCCCCCCO"}, {"smiles": "CCCCCCCN"}]}
    for model in ("svm", "knn", "network"):
        recording.get([], f"/v1/models/{model}")
        recording.post([], f"/v1/models/{model}/predict", {"input": unseen})
    recording.post(["linear-fgw"], "/v1/models/linear/predict", {"input": {"items": [items.graph(20)]}})
