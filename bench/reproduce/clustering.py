"""Clusters under `linear-fgw`, scored by the best one-to-one match of clusters with classes."""

from functools import partial
from pathlib import Path

import numpy as np
from scipy.optimize import linear_sum_assignment
from sklearn.metrics.cluster import contingency_matrix

from harness.service import Service

from .results import Experiments, Result
from .training import Trained, tu_items

PUBLISHED = {"AIDS": {"k-means": "98.7", "spectral": "98.2"}, "PROTEINS": {"k-means": "70.6", "spectral": "72.7"}}
# The paper's vectors are not weighted, and its features are not standardised.
SETTINGS = [{"iterations": 1, "weighted": False, "standardize": False}, {"iterations": 1, "weighted": False}]


def clusters(name: str, service: Service, data: Path) -> list[Result]:
    items = tu_items(service, data, name)
    classes = [item["target"] for item in items]
    largest = f"{100 * np.unique(classes, return_counts=True)[1].max() / len(classes):.1f}"
    results = []
    for params in SETTINGS:
        model = Trained(service, "linear-fgw", params, items)
        for algorithm, published in PUBLISHED[name].items():
            found = service.run("cluster", model=model.name, input={"items": items}, k=2, algorithm=algorithm)
            table = contingency_matrix(classes, found["clusters"])
            ours = f"{100 * table[linear_sum_assignment(table, maximize=True)].sum() / len(items):.1f}"
            results.append(Result(f"`linear-fgw`, {algorithm} on {name}", published, ours, largest, params))
    return results


CLUSTERING: Experiments = {f"Clusters of {name}": partial(clusters, name) for name in PUBLISHED}
