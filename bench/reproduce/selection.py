"""Positive-unlabelled learning by subset selection: 400 known positives, 800 unlabelled rows, and the exact prior."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from harness.datasets import Array
from harness.service import Service, encode

from .results import Experiments, Result, spread

DRAWS = 50
KNOWN = 400
UNLABELLED = 800
PUBLISHED = {"spambase": "79.3", "mushrooms": "96.6"}

Labelled = tuple[Array, NDArray[np.bool_]]


def spambase(data: Path) -> Labelled:
    table = np.loadtxt(data / "points" / "spambase.csv", delimiter=",", skiprows=1)
    features = table[:, :-1]
    return (features - features.min(axis=0)) / np.ptp(features, axis=0), table[:, -1] == 1


def mushrooms(data: Path) -> Labelled:
    table = np.loadtxt(data / "points" / "mushrooms.csv", str, delimiter=",", skiprows=1)
    columns = [column[:, None] == np.unique(column) for column in table[:, 2:].T]
    return np.hstack(columns).astype(float), table[:, 1] == "e"


def positive_unlabelled(load: Callable[[Path], Labelled], solver: str, service: Service, data: Path) -> list[Result]:
    rows, positive = load(data)
    hidden = round(UNLABELLED * float(positive.mean()))
    accuracies = []
    for seed in range(DRAWS):
        random = np.random.default_rng(seed)
        positives, negatives = (random.permutation(np.flatnonzero(side)) for side in (positive, ~positive))
        pool = random.permutation(np.concatenate([positives[KNOWN : KNOWN + hidden], negatives[: UNLABELLED - hidden]]))
        ends = {"target": {"points": rows[positives[:KNOWN]]}, "source": {"points": rows[pool]}}
        answer = service.post(
            "/v1/select", encode({**ends, "prior": hidden / UNLABELLED, "params": {"solver": solver}})
        )
        accuracies.append(100 * np.mean(np.isin(np.arange(UNLABELLED), answer["positives"]) == positive[pool]))
    published = PUBLISHED[load.__name__] if solver == "proximal" else ""
    largest = f"{100 * max(hidden, UNLABELLED - hidden) / UNLABELLED:.1f}"
    name = f"Positive-unlabelled accuracy, {load.__name__}"
    return [Result(name, published, spread(accuracies, ".1f"), largest, {"solver": solver})]


SELECTION: Experiments = {
    f"Positive-unlabelled, {load.__name__}, `{solver}`": partial(positive_unlabelled, load, solver)
    for load in (spambase, mushrooms)
    for solver in ("proximal", "exact", "entropic")
}
