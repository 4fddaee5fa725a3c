"""Balanced transport beside POT. Each race loads its data and encodes its request before any clock starts."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from scipy.spatial.distance import cdist

from harness.datasets import tu_graphs
from harness.service import Service

from . import reference
from .agreement import Race, exact, no_worse
from .clouds import Pair

Clouds = Callable[[Path], Pair]


def fused_matrix(name: str, count: int | None, service: Service, data: Path) -> Race:
    graphs = tu_graphs(data, name)[:count]
    return Race(
        service.matrix("fused-gromov-wasserstein", [graph.item(features=True) for graph in graphs]),
        lambda: reference.all_pairs(reference.fused_gromov, [(reference.path_lengths(g), g.features) for g in graphs]),
        lambda values, costs: no_worse(values**2, costs),
    )


def wasserstein_matrix(name: str, count: int | None, service: Service, data: Path) -> Race:
    sets = [graph.features for graph in tu_graphs(data, name)[:count]]
    return Race(
        service.matrix("wasserstein", [{"points": points} for points in sets]),
        lambda: reference.all_pairs(reference.wasserstein, sets),
        lambda values, costs: exact(values**2, costs),
    )


def wwl_matrix(name: str, count: int | None, service: Service, data: Path) -> Race:
    """On the features of a data set that has them, else on its labels."""
    graphs = tu_graphs(data, name)[:count]
    items = [graph.item(labels=graph.features is None, features=True) for graph in graphs]
    return Race(service.matrix("wwl", items), lambda: reference.wwl_matrix(graphs), exact)


def comparison(service: Service, method: str, pair: Pair, **params: Any) -> Callable[[], float]:
    return service.compare_items(method, pair[0].item(), pair[1].item(), **params)


def wasserstein(clouds: Clouds, service: Service, data: Path) -> Race:
    x, y = pair = clouds(data)
    return Race(
        comparison(service, "wasserstein", pair),
        lambda: reference.wasserstein(x.points, y.points, x.masses, y.masses),
        exact,
    )


def sinkhorn(clouds: Clouds, service: Service, data: Path) -> Race:
    """The service must reach the marginal error that POT stops at."""
    x, y = pair = clouds(data)
    # In many dimensions POT does not converge within minutes at the smaller share.
    epsilon = (0.002 if x.points.shape[1] <= 3 else 0.01) * float(cdist(x.points, y.points, "sqeuclidean").max())
    rows, columns = reference.masses(x.points, x.masses), reference.masses(y.points, y.masses)
    plan, _ = reference.sinkhorn(x.points, y.points, rows, columns, epsilon)
    error = np.abs(plan.sum(0) - columns).sum() + np.abs(plan.sum(1) - rows).sum()
    return Race(
        comparison(service, "sinkhorn", pair, epsilon=epsilon, tolerance=float(error)),
        lambda: reference.sinkhorn(x.points, y.points, rows, columns, epsilon)[1],
        lambda actual, expected: f"{exact(actual, expected, 1e-6)} at marginal error {error:.0e}",
    )


def gromov(clouds: Clouds, service: Service, data: Path) -> Race:
    x, y = pair = clouds(data)
    return Race(
        comparison(service, "gromov-wasserstein", pair),
        lambda: reference.gromov(reference.distances(x.points), reference.distances(y.points), x.masses, y.masses),
        no_worse,
    )


def sliced(count: int, clouds: Clouds, service: Service, data: Path) -> Race:
    x, y = pair = clouds(data)
    directions = np.random.default_rng(0).normal(size=(count, x.points.shape[1]))
    directions /= np.linalg.norm(directions, axis=1, keepdims=True)
    return Race(
        comparison(service, "sliced-wasserstein", pair, directions=directions),
        lambda: reference.sliced(x.points, y.points, x.masses, y.masses, directions),
        exact,
    )
