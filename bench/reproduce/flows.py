"""Particle flows. The service moves the points, and POT scores where they end."""

import itertools
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import ot

from harness.datasets import Array, shapenet_clouds
from harness.service import Service

from .training import spread

RUNS = 3
UNLIMITED = 10**8


def flow(service: Service, method: str, params: dict[str, Any], source: Array, target: Array, **settings: Any) -> Any:
    ends = {"source": {"points": source}, "target": {"points": target}}
    return service.run("flow", method=method, params=params, **ends, **settings)


def transport_cost(costs: Array) -> float:
    return float(ot.emd2([], [], costs, numItermax=UNLIMITED))


def unit(vectors: Array) -> Array:
    units: Array = vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)
    return units


def gaussian_grid(method: str, params: dict[str, Any], service: Service, data: Path) -> str:
    scores = []
    for seed in range(RUNS):
        random = np.random.default_rng(seed)
        centers = np.array(list(itertools.product(range(-4, 5, 2), repeat=2)))
        target = (np.repeat(centers, 20, axis=0) + random.normal(0, 0.05, (500, 2))) / 2.828
        target -= target.mean(axis=0)
        source = random.normal(0, 0.25, (500, 2))
        settings = {"steps": 2500, "optimizer": "adam", "rate": 0.001, "loss": "value"}
        end = flow(service, method, params | {"seed": seed}, source, target, **settings)["points"]
        scores.append(transport_cost(ot.dist(np.array(end), target)))
    return spread(scores, ".1e")


def icosahedron_caps(random: np.random.Generator, kappa: float, size: int) -> Array:
    """Von Mises-Fisher samples around each of the twelve vertices."""
    golden = (1 + 5**0.5) / 2
    vertices = [np.roll([0, one, golden * other], turn) for one in (1, -1) for other in (1, -1) for turn in range(3)]
    centers = np.repeat(unit(np.array(vertices)), size, axis=0)
    uniform = random.random((len(centers), 1))
    cosines = 1 + np.log(uniform + (1 - uniform) * np.exp(-2 * kappa)) / kappa
    points: Array = cosines * centers + np.sqrt(1 - cosines**2) * unit(
        np.cross(centers, random.normal(size=centers.shape))
    )
    return points


def twelve_caps(method: str, params: dict[str, Any], service: Service, data: Path) -> str:
    """The paper clamps cosines at 1 - 1e-5, which puts a floor under its score; the figure without follows."""
    clamped, free = [], []
    for seed in range(RUNS):
        random = np.random.default_rng(seed)
        target = icosahedron_caps(random, 50, 200)
        source = unit(random.normal(size=target.shape))
        settings = {"steps": 250, "optimizer": "adam", "rate": 0.01, "loss": "value"}
        cosines = (
            np.array(flow(service, method, params | {"seed": seed}, source, target, **settings)["points"]) @ target.T
        )
        clamped.append(np.log10(transport_cost(np.arccos(cosines.clip(-1, 1 - 1e-5)) ** 2)))
        free.append(np.log10(transport_cost(np.arccos(cosines.clip(-1, 1)) ** 2)))
    return f"{spread(clamped, '.2f')} ({np.mean(free):.2f} unclamped)"


def four_gaussians(slicing: str, service: Service, data: Path) -> str:
    """Gromov-Wasserstein on squared distances, between 128 particles and a target of the other dimension."""
    flat = np.array([[2, 0], [-2, 0], [0, 2], [0, -2]])
    solid = np.array([[0, 2, 2], [0, 2, -2], [0, -2, 2], [0, -2, -2]])
    cells = []
    for centers, dimension in ((solid, 2), (flat, 3)):
        scores = []
        for seed in range(RUNS):
            random = np.random.default_rng(seed)
            target = np.repeat(centers, 32, axis=0) + random.normal(0, 0.2, (128, centers.shape[1]))
            source = random.normal(size=(128, dimension))
            params = {"slicing": slicing, "seed": seed}
            settings = {"steps": 500, "optimizer": "adam", "rate": 0.05}
            end = np.array(flow(service, "sliced-gromov-wasserstein", params, source, target, **settings)["points"])
            scores.append(float(ot.gromov.gromov_wasserstein2(ot.dist(end), ot.dist(target))))
        cells.append(spread(scores, ".1f"))
    return "; ".join(cells)


def shifted_shapes(params: dict[str, Any], service: Service, data: Path) -> str:
    source, target = 2 * shapenet_clouds(data)[32:34] + np.array([-10, 10])[:, None, None]
    settings = {"steps": 8000, "rate": 0.01, "loss": "value", "snapshots": [3000, 6000, 8000]}
    snapshots = flow(service, "sliced-wasserstein", params | {"projections": 10}, source, target, **settings)[
        "snapshots"
    ]
    return "; ".join(f"{transport_cost(ot.dist(np.array(shot['points']), target)):.4g}" for shot in snapshots)


TREES = "tree-sliced-wasserstein"
SPHERICAL_TREES = "spherical-tree-sliced-wasserstein"
STARS = {"trees": 200, "lines": 5, "p": 2}
SLICINGS = [
    "uniform",
    "max",
    "distributional",
    "energy",
    "random-path",
    "importance-weighted-random-path",
    "relation-aware",
    "importance-weighted",
]

FLOWS: dict[str, Callable[[Service, Path], str]] = {
    "25 Gaussians, `sliced-wasserstein`": partial(gaussian_grid, "sliced-wasserstein", {}),
    **{
        f"25 Gaussians, `{variant}`": partial(gaussian_grid, TREES, {"variant": variant, "p": 2})
        for variant in ("db-tsw", "spatial", "circular", "circular-r0")
    },
    "Twelve caps, `spherical-sliced-wasserstein`": partial(
        twelve_caps, "spherical-sliced-wasserstein", {"projections": 1000}
    ),
    **{
        f"Twelve caps, tree-sliced `{variant}`": partial(twelve_caps, SPHERICAL_TREES, STARS | {"variant": variant})
        for variant in ("plain", "spatial")
    },
    **{f"Four Gaussians, `{slicing}`": partial(four_gaussians, slicing) for slicing in SLICINGS},
    "Shifted shapes, plain": partial(shifted_shapes, {}),
    "Shifted shapes, `lower` by `paper`": partial(shifted_shapes, {"controlVariate": "lower", "coefficient": "paper"}),
}
