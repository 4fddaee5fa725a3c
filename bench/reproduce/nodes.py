"""The trained node embeddings: roles and communities, read off their vectors by simple classifiers."""

import itertools
import json
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from sklearn.cluster import AgglomerativeClustering
from sklearn.linear_model import LogisticRegression, RidgeClassifier
from sklearn.metrics import f1_score, homogeneity_completeness_v_measure
from sklearn.multiclass import OneVsRestClassifier
from sklearn.preprocessing import scale

from harness.datasets import Array, Indices
from harness.service import Service

from .training import Trained, spread, two_at_a_time

SEEDS = 3
SPLITS = 10


def embed(service: Service, method: str, graph: dict[str, Any], params: dict[str, Any]) -> Array:
    items = [{"graph": graph}]
    vectors: Array = Trained(service, method, params, items).vectors(items, "node-embeddings")[0]
    return vectors


def simple_edges(folder: Path) -> Any:
    pairs = np.sort(np.loadtxt(folder / "out1_graph_edges.txt", int, skiprows=1))
    return np.unique(pairs[pairs[:, 0] != pairs[:, 1]], axis=0)


def houses(service: Service, data: Path) -> str:
    """A cycle of 30 with a house on every third node: a 4-clique, and a roof on two of its nodes."""
    edges = [(node, (node + 1) % 30) for node in range(30)]
    for house in range(10):
        door, wall, *_, roof = nodes = range(30 + 5 * house, 35 + 5 * house)
        edges += [*itertools.combinations(nodes[:4], 2), (roof, door), (roof, wall), (door, 3 * house)]
    vectors = embed(service, "nwr-gae", {"edges": edges}, {"width": 16})
    found = AgglomerativeClustering(6, linkage="single").fit_predict(vectors)
    homogeneity, completeness, _ = homogeneity_completeness_v_measure([0, 1, 1] * 10 + [2, 3, 4, 4, 5] * 10, found)
    return f"{homogeneity:.2f}; {completeness:.2f}"


def split_scores(vectors: Array, classes: Indices, seed: int) -> list[tuple[float, float]]:
    """The validation and test accuracies of ridge classifiers on one split of 60, 20 and 20 percent."""
    order = np.random.default_rng(seed).permutation(len(classes))
    training, held, test = np.split(order, [int(0.6 * len(order)), int(0.8 * len(order))])
    models = [RidgeClassifier(alpha).fit(vectors[training], classes[training]) for alpha in (1, 10, 100)]
    return [(model.score(vectors[held], classes[held]), model.score(vectors[test], classes[test])) for model in models]


def web_pages(name: str, encoder: str, service: Service, data: Path) -> str:
    """Each split's validation part chooses among the trained models and the ridges."""
    table = np.loadtxt(data / "nodes" / name / "out1_node_feature_label.txt", str, delimiter="\t", skiprows=1)
    table = table[np.argsort(table[:, 0].astype(int))]
    graph = {"edges": simple_edges(data / "nodes" / name), "nodeFeatures": np.loadtxt(table[:, 1], delimiter=",")}

    def accuracy(epochs: int) -> str:
        grid = [
            {"encoder": encoder, "epochs": epochs, "layers": layers, "rate": rate, "featureWeight": weight}
            for layers, rate, weight in itertools.product((2, 4), (5e-3, 5e-4), (1, 10))
        ]
        embeddings = [scale(vectors) for vectors in two_at_a_time(partial(embed, service, "nwr-gae", graph), grid)]
        tried = [
            [pair for vectors in embeddings for pair in split_scores(vectors, table[:, 2].astype(int), seed)]
            for seed in range(SPLITS)
        ]
        return spread([100 * max(pairs, key=lambda pair: pair[0])[1] for pairs in tried], ".1f")

    return f"{accuracy(200)} (untrained {accuracy(0)})"


def karate(service: Service, data: Path) -> str:
    """Member 8 sided with the officer, but joined the instructor's club; the labels are the sides (Zachary, 1977)."""
    club = json.loads((data / "formats" / "networkx-karate.json").read_text())
    graph = {"edges": [(edge["source"], edge["target"]) for edge in club["edges"]]}
    sides = np.array([node["club"] == "Mr. Hi" and node["id"] != 8 for node in club["nodes"]])

    def right(seed: int) -> str:
        found = embed(service, "node2coords", graph, {"epochs": 2000, "rate": 0.01, "seed": seed})[:, 0] > 0.5
        return str(max(np.sum(found == sides), np.sum(found != sides)))

    return ", ".join(two_at_a_time(right, range(SEEDS))) + " of 34"


def books(service: Service, data: Path) -> str:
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

    return spread(two_at_a_time(score, range(SEEDS)), ".1f")


NODES: dict[str, Callable[[Service, Path], str]] = {
    "`nwr-gae`, House: homogeneity; completeness": houses,
    **{
        f"`nwr-gae` with `{encoder}`, {name.title()}": partial(web_pages, name, encoder)
        for encoder in ("gcn", "sage")
        for name in ("texas", "wisconsin")
    },
    "`node2coords`, Karate": karate,
    "`node2coords`, PolBooks F1": books,
}
