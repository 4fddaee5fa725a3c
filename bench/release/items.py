"""Small seeded items of each form, without symmetries that would leave a solver to break ties by rounding."""

from typing import Any

import numpy as np

Item = dict[str, Any]


def cloud(seed: int, size: int = 9) -> Item:
    return {"points": np.random.default_rng(seed).random((size, 3)).round(3).tolist()}


def graph(seed: int, size: int = 8) -> Item:
    """A random tree with two more edges, and labels and features on its nodes."""
    random = np.random.default_rng(seed)
    edges = {(int(random.integers(node)), node) for node in range(1, size)} | {(0, size - 1), (1, size - 2)}
    return {
        "graph": {
            "edges": sorted(edges),
            "nodeLabels": random.choice(["a", "b", "c"], size).tolist(),
            "edgeLabels": random.choice(["x", "y"], len(edges)).tolist(),
            "nodeFeatures": random.random((size, 2)).round(3).tolist(),
        }
    }


def distances(seed: int, size: int = 6) -> Item:
    points = np.array(cloud(seed, size)["points"])
    return {"distances": np.linalg.norm(points[:, None] - points, axis=2).round(3).tolist()}


def molecules() -> list[Item]:
    """Alcohols and amines of one to six carbon atoms."""
    groups = {"O": "alcohol", "N": "amine"}
    return [
        {"id": "C" * length + atom, "smiles": "C" * length + atom, "target": name, "metadata": {"carbons": length}}
        for length in range(1, 7)
        for atom, name in groups.items()
    ]


OF_FORM = {"graph": graph, "points": cloud, "distances": distances}
