"""Particle flows. The service moves the points, and POT scores where they end."""

import itertools
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import ot

from harness.datasets import Array, shapenet_clouds
from harness.service import Service

from .results import Experiments, Result, spread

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


def gaussian_grid(
    name: str, published: str, method: str, params: dict[str, Any], service: Service, data: Path
) -> list[Result]:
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
    start = f"{transport_cost(ot.dist(source, target)):.1e}"
    return [Result(f"Flow to 25 Gaussians, {name}", published, spread(scores, ".1e"), start, params | settings)]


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


def twelve_caps(
    name: str, published: str, method: str, params: dict[str, Any], service: Service, data: Path
) -> list[Result]:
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
    start = f"{np.log10(transport_cost(np.arccos((source @ target.T).clip(-1, 1)) ** 2)):.2f}"
    return [
        Result(f"Flow to twelve caps, {name}", published, spread(clamped, ".2f"), start, params | settings),
        Result("The same without the clamp", "", spread(free, ".2f"), start),
    ]


def four_gaussians(slicing: str, service: Service, data: Path) -> list[Result]:
    """Gromov-Wasserstein on squared distances, between 128 particles and a target of the other dimension."""
    flat = np.array([[2, 0], [-2, 0], [0, 2], [0, -2]])
    solid = np.array([[0, 2, 2], [0, 2, -2], [0, -2, 2], [0, -2, -2]])
    results = []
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
        start = f"{ot.gromov.gromov_wasserstein2(ot.dist(source), ot.dist(target)):.1f}"
        name = f"Flow to four Gaussians in {centers.shape[1]}-D, `{slicing}`"
        results.append(Result(name, "", spread(scores, ".1f"), start, settings))
    return results


def shifted_shapes(
    name: str, published: list[str], params: dict[str, Any], service: Service, data: Path
) -> list[Result]:
    source, target = 2 * shapenet_clouds(data)[32:34] + np.array([-10, 10])[:, None, None]
    params, settings, steps = params | {"projections": 10}, {"rate": 0.01, "loss": "value"}, [6000, 8000]
    runs = [
        flow(
            service,
            "sliced-wasserstein",
            params | {"seed": seed},
            source,
            target,
            steps=8000,
            snapshots=steps,
            **settings,
        )
        for seed in range(RUNS)
    ]
    costs = [[transport_cost(ot.dist(np.array(shot["points"]), target)) for shot in run["snapshots"]] for run in runs]
    start = f"{transport_cost(ot.dist(source, target)):.1e}"
    return [
        Result(
            f"Flow between shifted shapes, {name}, step {step:,}",
            figure,
            spread(column, ".1e"),
            start,
            params | settings,
        )
        for step, figure, column in zip(steps, published, np.transpose(costs), strict=True)
    ]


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

GRID_FLOWS: dict[str, tuple[str, str, dict[str, Any]]] = {
    "sliced": ("3.6e-02", "sliced-wasserstein", {}),
    "`db-tsw`": ("1.3e-07", TREES, {"p": 2}),
    "`spatial`": ("1.2e-07", TREES, {"variant": "spatial", "p": 2}),
    "`circular`": ("7.9e-03", TREES, {"variant": "circular", "p": 2, "spread": 1}),
    "`circular-r0`": ("8.9e-03", TREES, {"variant": "circular-r0", "p": 2, "spread": 1}),
}
CAP_FLOWS: dict[str, tuple[str, str, dict[str, Any]]] = {
    "spherical sliced": ("-3.03", "spherical-sliced-wasserstein", {"projections": 1000}),
    "spherical tree-sliced": ("-4.65", SPHERICAL_TREES, STARS),
    "spherical tree-sliced `spatial`": ("-4.69", SPHERICAL_TREES, STARS | {"variant": "spatial"}),
}
PAPERS_CONTROL = {"controlVariate": "lower", "coefficient": "paper"}

FLOWS: Experiments = {
    **{f"25 Gaussians, {name}": partial(gaussian_grid, name, *case) for name, case in GRID_FLOWS.items()},
    **{f"Twelve caps, {name}": partial(twelve_caps, name, *case) for name, case in CAP_FLOWS.items()},
    **{f"Four Gaussians, {slicing}": partial(four_gaussians, slicing) for slicing in SLICINGS},
    "Shifted shapes, plain": partial(shifted_shapes, "plain", ["1.2e-01", "2.1e-05"], {}),
    "Shifted shapes, controlled": partial(shifted_shapes, "controlled", ["5.4e-02", "1.5e-05"], PAPERS_CONTROL),
}
