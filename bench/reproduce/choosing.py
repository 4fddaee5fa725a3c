"""The accuracy of the main methods with their defaults, and of the choice that `auto` makes among them."""

from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from harness.service import Service

from .results import Experiments, Result
from .training import Item, tu_items

GRAPHS = ["wl-subtree", "wl-optimal-assignment", "shortest-path", "vertex-histogram", "graph-hopper", "wwl"]
CLOUDS = ["mean-pool", "sliced-wasserstein-embedding", "sliced-wasserstein", "wasserstein", "chamfer"]
SETS = [
    *["AIDS", "BZR", "COX2", "DD", "ENZYMES", "IMDB-BINARY", "IMDB-MULTI", "MUTAG", "Mutagenicity", "NCI1", "NCI109"],
    *["PROTEINS", "PROTEINS_full", "PTC_MR"],
]
# Larger sets are sampled, and methods that solve a problem for each pair are left out where graphs are large.
MAX_ITEMS = 600
PAIRWISE = {"graph-hopper", "wwl"}
LARGE_GRAPHS = {"DD"}


def ranked(name: str, methods: list[str], items: list[Item], service: Service) -> list[Result]:
    def evaluate(**fields: Any) -> Any:
        return service.run("evaluate", input={"items": items}, folds=5, **fields)

    chosen = evaluate(method="auto")
    standings = evaluate(methods=[{"method": method} for method in methods])["leaderboard"] + chosen["leaderboard"]
    best = max(standings, key=lambda standing: standing["mean"])
    baseline = f"{100 * chosen['baseline']:.1f}"
    return [
        Result(f"{name}, `auto`", "", f"{100 * chosen['mean']:.1f}", baseline),
        Result(f"{name}, the best single method: `{best['method']}`", "", f"{100 * best['mean']:.1f}", baseline),
    ]


def on_graphs(name: str, service: Service, data: Path) -> list[Result]:
    items = tu_items(service, data, name)
    sample = [items[index] for index in np.random.default_rng(0).permutation(len(items))[:MAX_ITEMS]]
    return ranked(name, [one for one in GRAPHS if name not in LARGE_GRAPHS or one not in PAIRWISE], sample, service)


def on_shapes(service: Service, data: Path) -> list[Result]:
    """ModelNet10's 300 test shapes, which are sorted by class, at 128 points each."""
    clouds = np.load(data / "points" / "modelnet10" / "test_points.npy")[:, :128]
    items = [{"points": cloud, "target": row // 30} for row, cloud in enumerate(clouds)]
    return ranked("ModelNet10", CLOUDS, items, service)


CHOOSING: Experiments = {
    **{f"Choosing, {name}": partial(on_graphs, name) for name in SETS},
    "Choosing, ModelNet10": on_shapes,
}
