"""The trained node embeddings: roles and communities, read off their vectors by simple classifiers."""

import itertools
import json
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from sklearn.cluster import AgglomerativeClustering
from sklearn.linear_model import LogisticRegression, RidgeClassifier
from sklearn.metrics import f1_score, homogeneity_score
from sklearn.multiclass import OneVsRestClassifier
from sklearn.preprocessing import scale

from harness.datasets import Array, Indices
from harness.service import Service

from .results import Experiments, Result, spread
from .training import Trained, two_at_a_time

SEEDS = 3
SPLITS = 10


def embed(service: Service, method: str, graph: dict[str, Any], params: dict[str, Any]) -> Array:
    items = [{"graph": graph}]
    vectors: Array = Trained(service, method, params, items).vectors(items, "node-embeddings")[0]
    return vectors


def simple_edges(folder: Path) -> Any:
    pairs = np.sort(np.loadtxt(folder / "out1_graph_edges.txt", int, skiprows=1))
    return np.unique(pairs[pairs[:, 0] != pairs[:, 1]], axis=0)


def houses(service: Service, data: Path) -> list[Result]:
    """A cycle of 30 with a house on every third node: a 4-clique, and a roof on two of its nodes."""
    edges = [(node, (node + 1) % 30) for node in range(30)]
    for house in range(10):
        door, wall, *_, roof = nodes = range(30 + 5 * house, 35 + 5 * house)
        edges += [*itertools.combinations(nodes[:4], 2), (roof, door), (roof, wall), (door, 3 * house)]
    roles = [0, 1, 1] * 10 + [2, 3, 4, 4, 5] * 10

    def homogeneity(params: dict[str, Any]) -> str:
        vectors = embed(service, "nwr-gae", {"edges": edges}, params)
        return f"{homogeneity_score(roles, AgglomerativeClustering(6, linkage='single').fit_predict(vectors)):.2f}"

    params = {"width": 16}
    return [
        Result("`nwr-gae`, House homogeneity", "1.00", homogeneity(params), homogeneity(params | {"epochs": 0}), params)
    ]


def split_scores(vectors: Array, classes: Indices, seed: int) -> list[tuple[float, float]]:
    """The validation and test accuracies of ridge classifiers on one split of 60, 20 and 20 percent."""
    order = np.random.default_rng(seed).permutation(len(classes))
    training, held, test = np.split(order, [int(0.6 * len(order)), int(0.8 * len(order))])
    models = [RidgeClassifier(alpha).fit(vectors[training], classes[training]) for alpha in (1, 10, 100)]
    return [(model.score(vectors[held], classes[held]), model.score(vectors[test], classes[test])) for model in models]


def pages(name: str, published: str, grid: dict[str, list[Any]], service: Service, data: Path) -> list[Result]:
    """Each split's validation part chooses among the points of the grid and the ridges."""
    folder = data / "nodes" / name.lower()
    table = np.loadtxt(folder / "out1_node_feature_label.txt", str, delimiter="\t", skiprows=1)
    table = table[np.argsort(table[:, 0].astype(int))]
    features, classes = np.loadtxt(table[:, 1], delimiter=","), table[:, 2].astype(int)
    graph = {"edges": simple_edges(folder), "nodeFeatures": features}

    def accuracies(embeddings: list[Array]) -> list[float]:
        tried = [[pair for one in embeddings for pair in split_scores(one, classes, seed)] for seed in range(SPLITS)]
        return [100 * max(pairs, key=lambda pair: pair[0])[1] for pairs in tried]

    points = [dict(zip(grid, values, strict=True)) for values in itertools.product(*grid.values())]
    trained = accuracies(
        [scale(vectors) for vectors in two_at_a_time(partial(embed, service, "nwr-gae", graph), points)]
    )
    raw = f"{np.mean(accuracies([features])):.1f}"
    return [Result(f"`nwr-gae`, {name}", published, spread(trained, ".1f"), raw, grid)]


def karate(service: Service, data: Path) -> list[Result]:
    """Member 8 sided with the officer, but joined the instructor's club; the labels are the sides (Zachary, 1977)."""
    club = json.loads((data / "formats" / "networkx-karate.json").read_text())
    graph = {"edges": [(edge["source"], edge["target"]) for edge in club["edges"]]}
    sides = np.array([node["club"] == "Mr. Hi" and node["id"] != 8 for node in club["nodes"]])

    params = {"epochs": 2000, "rate": 0.01}

    def right(seed: int) -> int:
        found = embed(service, "node2coords", graph, params | {"seed": seed})[:, 0] > 0.5
        return int(max(np.sum(found == sides), np.sum(found != sides)))

    ours = spread(two_at_a_time(right, range(SEEDS)), ".1f")
    return [
        Result(
            "`node2coords`, Karate, members on their side", "34", ours, str(max(sides.sum(), (~sides).sum())), params
        )
    ]


def books(service: Service, data: Path) -> list[Result]:
    """Weighted F1 of one-against-rest logistic regression, trained on half the nodes."""
    folder = data / "nodes" / "polbooks"
    classes = np.loadtxt(folder / "labels.tsv", int, delimiter="\t", skiprows=1, usecols=1)
    params = {"patterns": 3, "epsilon": 0.01, "rho": 0.1}

    def score(seed: int) -> float:
        vectors = embed(service, "node2coords", {"edges": simple_edges(folder)}, params | {"seed": seed})
        scores = []
        for split in range(6 * SPLITS):
            training, test = np.array_split(np.random.default_rng(split).permutation(len(classes)), 2)
            model = OneVsRestClassifier(LogisticRegression()).fit(vectors[training], classes[training])
            scores.append(f1_score(classes[test], model.predict(vectors[test]), average="weighted"))
        return 100 * float(np.mean(scores))

    ours = spread(two_at_a_time(score, range(SEEDS)), ".1f")
    largest = f1_score(classes, np.full_like(classes, np.bincount(classes).argmax()), average="weighted")
    return [Result("`node2coords`, PolBooks F1", "73.6", ours, f"{100 * largest:.1f}", params)]


WEB_GRID: dict[str, list[Any]] = {"epochs": [200], "layers": [2, 4], "rate": [5e-3, 5e-4], "featureWeight": [1, 10]}
CORA_GRID: dict[str, list[Any]] = {"epochs": [50], "width": [256], "layers": [2, 4], "rate": [5e-4, 5e-5]}

NODES: Experiments = {
    "`nwr-gae`, House": houses,
    "`nwr-gae`, Texas": partial(pages, "Texas", "69.6", WEB_GRID),
    "`nwr-gae`, Wisconsin": partial(pages, "Wisconsin", "68.2", WEB_GRID),
    **{
        f"`nwr-gae` with `sage`, {name}": partial(pages, name, "", WEB_GRID | {"encoder": ["sage"]})
        for name in ("Texas", "Wisconsin")
    },
    "`nwr-gae`, Cora": partial(pages, "Cora", "83.6", CORA_GRID),
    "`node2coords`, Karate": karate,
    "`node2coords`, PolBooks": books,
}
