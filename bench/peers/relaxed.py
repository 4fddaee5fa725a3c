"""Spherical, unbalanced, partial, entropic and semi-relaxed transport beside POT."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import ot

from harness.datasets import Array, earth_places, shapenet_clouds, tu_graphs
from harness.service import Service

from . import reference
from .agreement import Race, exact, no_worse
from .reference import masses

UNLIMITED = 10**8
Structured = tuple[Array, Array]


def spherical(sizes: tuple[int, int], service: Service, data: Path) -> Race:
    x, y = earth_places(data, "fire.csv")[: sizes[0]], earth_places(data, "flood.csv")[: sizes[1]]
    planes = np.linalg.qr(np.random.default_rng(0).normal(size=(200, 3, 2)))[0]
    return Race(
        service.compare("spherical-sliced-wasserstein", x, y, directions=planes.transpose(0, 2, 1).reshape(-1, 3)),
        lambda: ot.sliced_wasserstein_sphere(x, y, n_projections=len(planes), projections=planes) ** 2,
        # POT stops its bisection at 1e-6.
        partial(exact, tolerance=1e-5),
    )


def unbalanced(service: Service, data: Path) -> Race:
    x, y = shapenet_clouds(data)[:2]
    epsilon, rho = 0.005, 0.5
    return Race(
        service.compare("sinkhorn-unbalanced", x, y, epsilon=epsilon, rho=rho),
        lambda: ot.sinkhorn_unbalanced2(masses(x), masses(y), ot.dist(x, y), epsilon, rho, numItermax=UNLIMITED),
        partial(exact, tolerance=1e-4),
    )


def partial_clouds(service: Service, data: Path) -> Race:
    x, y = shapenet_clouds(data)[:2]
    return Race(
        service.compare("partial-wasserstein", x, y, mass=0.8),
        lambda: ot.partial.partial_wasserstein2(masses(x), masses(y), ot.dist(x, y), 0.8, numItermax=UNLIMITED),
        exact,
    )


def partial_cost(x: Array, y: Array) -> float:
    return float(ot.partial.partial_wasserstein2(masses(x), masses(y), ot.dist(x, y), 0.8))


def partial_matrix(service: Service, data: Path) -> Race:
    sets = [graph.features for graph in tu_graphs(data, "BZR")[:200]]
    return Race(
        service.matrix("partial-wasserstein", [{"points": points} for points in sets], mass=0.8),
        lambda: reference.all_pairs(partial_cost, sets),
        lambda values, costs: exact(values**2, costs),
    )


def entropic(epsilon: float, a: Array, b: Array) -> float:
    return float(ot.gromov.entropic_gromov_wasserstein2(a, b, epsilon=epsilon))


def semi_relaxed(a: Array, b: Array) -> float:
    return float(ot.gromov.semirelaxed_gromov_wasserstein2(a, b))


def partial_gromov(a: Array, b: Array) -> float:
    return float(ot.gromov.partial_gromov_wasserstein2(a, b, m=0.8, numItermax=UNLIMITED))


def gromov_clouds(
    method: str, params: dict[str, Any], peer: Callable[[Array, Array], float], service: Service, data: Path
) -> Race:
    clouds = shapenet_clouds(data)[:8, :384]
    pairs = list(zip(clouds[::2], clouds[1::2], strict=True))
    calls = [service.compare(method, x, y, **params) for x, y in pairs]
    return Race(
        lambda: [call() for call in calls],
        lambda: [peer(reference.distances(x), reference.distances(y)) for x, y in pairs],
        no_worse,
    )


def entropic_fused(a: Structured, b: Structured) -> float:
    return float(ot.gromov.entropic_fused_gromov_wasserstein2(ot.dist(a[1], b[1]), a[0], b[0], epsilon=3))


def semi_relaxed_fused(a: Structured, b: Structured) -> float:
    return float(ot.gromov.semirelaxed_fused_gromov_wasserstein2(ot.dist(a[1], b[1]), a[0], b[0]))


def partial_fused(a: Structured, b: Structured) -> float:
    return float(ot.gromov.partial_fused_gromov_wasserstein2(ot.dist(a[1], b[1]), a[0], b[0], m=0.8))


def gromov_graphs(
    method: str, params: dict[str, Any], peer: Callable[[Any, Any], float], count: int, service: Service, data: Path
) -> Race:
    """POT solves each pair in one order only, so an asymmetric method gives it half of our work."""
    graphs = tu_graphs(data, "BZR")[:count]
    above = np.triu_indices(count, 1)
    return Race(
        service.matrix(method, [graph.item(features=True) for graph in graphs], alpha=0.5, **params),
        lambda: reference.all_pairs(peer, [(reference.path_lengths(g), g.features) for g in graphs]),
        lambda values, costs: no_worse(values[above] ** 2, costs[above]),
    )


ENTROPIC = "entropic-gromov-wasserstein"
SEMI_RELAXED = "semi-relaxed-gromov-wasserstein"
PARTIAL = "partial-gromov-wasserstein"

RELAXED_RACES: dict[str, Callable[[Service, Path], Race]] = {
    "`spherical-sliced-wasserstein`, 2,048 places a side, 200 circles": partial(spherical, (2048, 2048)),
    "`spherical-sliced-wasserstein`, 2,048 against 1,500 places": partial(spherical, (2048, 1500)),
    "`sinkhorn-unbalanced`, two clouds, epsilon 0.005, rho 0.5": unbalanced,
    "`partial-wasserstein`, two clouds, mass 0.8": partial_clouds,
    "`partial-wasserstein`, pairs of 200 attribute sets of BZR": partial_matrix,
    f"`{ENTROPIC}`, four pairs of 384 points": partial(
        gromov_clouds, ENTROPIC, {"epsilon": 0.02}, partial(entropic, 0.02)
    ),
    f"`{ENTROPIC}`, fused, pairs of 20 graphs of BZR": partial(
        gromov_graphs, ENTROPIC, {"epsilon": 3}, entropic_fused, 20
    ),
    f"`{SEMI_RELAXED}`, four pairs of 384 points": partial(gromov_clouds, SEMI_RELAXED, {}, semi_relaxed),
    f"`{SEMI_RELAXED}`, fused, pairs of 60 graphs of BZR": partial(
        gromov_graphs, SEMI_RELAXED, {}, semi_relaxed_fused, 60
    ),
    f"`{PARTIAL}`, four pairs of 384 points": partial(gromov_clouds, PARTIAL, {"mass": 0.8}, partial_gromov),
    f"`{PARTIAL}`, fused, pairs of 60 graphs of BZR": partial(gromov_graphs, PARTIAL, {"mass": 0.8}, partial_fused, 60),
}
