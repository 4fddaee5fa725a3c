"""Clusters under `linear-fgw`, scored by the best one-to-one match of clusters with classes."""

from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import linear_sum_assignment
from sklearn.cluster import KMeans
from sklearn.metrics.cluster import contingency_matrix

from harness.service import Service

from .results import Experiments, Result
from .training import Trained, tu_items

PUBLISHED = {"AIDS": {"k-means": "98.7", "spectral": "98.2"}, "PROTEINS": {"k-means": "70.6", "spectral": "72.7"}}
# The paper's vectors are not weighted, and its features are not standardised.
PAPERS = {"iterations": 1, "weighted": False, "standardize": False}
SETTINGS: list[dict[str, Any]] = [
    PAPERS,
    {"iterations": 1, "weighted": False},
    {"iterations": 1},
    {"iterations": 1, "alpha": 0.95},
]


def clusters(name: str, service: Service, data: Path) -> list[Result]:
    items = tu_items(service, data, name)
    classes = [item["target"] for item in items]
    largest = f"{100 * np.unique(classes, return_counts=True)[1].max() / len(classes):.1f}"

    def accuracy(found: Any) -> str:
        table = contingency_matrix(classes, found)
        return f"{100 * table[linear_sum_assignment(table, maximize=True)].sum() / len(items):.1f}"

    results = []
    for params in SETTINGS:
        model = Trained(service, "linear-fgw", params, items)
        for algorithm, published in PUBLISHED[name].items():
            found = service.run("cluster", model=model.name, input={"items": items}, k=2, algorithm=algorithm)
            row = f"`linear-fgw`, {algorithm} on {name}"
            results.append(Result(row, published, accuracy(found["clusters"]), largest, params))
    log_sizes = np.log([[len(item["graph"]["nodeLabels"])] for item in items])
    by_size = accuracy(KMeans(2, n_init=10, random_state=0).fit_predict(log_sizes))
    return [*results, Result(f"k-means on the logarithm of the node count, {name}", "", by_size, largest)]


CLUSTERING: Experiments = {f"Clusters of {name}": partial(clusters, name) for name in PUBLISHED}
