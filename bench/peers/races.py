"""The timed workloads. Each loads its data and encodes its request before any clock starts."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from scipy.spatial.distance import cdist

from harness.datasets import shapenet_clouds, tu_graphs
from harness.service import Service

from . import reference
from .agreement import Race, exact, no_worse
from .kernels import KERNELS, Kernel
from .relaxed import RELAXED_RACES


def fused_matrix(service: Service, data: Path) -> Race:
    graphs = tu_graphs(data, "BZR")
    return Race(
        service.matrix("fused-gromov-wasserstein", [graph.item(features=True) for graph in graphs]),
        lambda: reference.all_pairs(reference.fused_gromov, [(reference.path_lengths(g), g.features) for g in graphs]),
        lambda values, costs: no_worse(values**2, costs),
    )


def wasserstein_matrix(service: Service, data: Path) -> Race:
    sets = [graph.features for graph in tu_graphs(data, "BZR")]
    return Race(
        service.matrix("wasserstein", [{"points": points} for points in sets]),
        lambda: reference.all_pairs(reference.wasserstein, sets),
        lambda values, costs: exact(values**2, costs),
    )


def wasserstein_clouds(service: Service, data: Path) -> Race:
    x, y = shapenet_clouds(data)[:2]
    return Race(service.compare("wasserstein", x, y), lambda: reference.wasserstein(x, y), exact)


def sinkhorn_clouds(service: Service, data: Path) -> Race:
    x, y = shapenet_clouds(data)[:2]
    epsilon = 0.002 * float(cdist(x, y, "sqeuclidean").max())
    plan, _ = reference.sinkhorn(x, y, epsilon)
    error = np.abs(plan.sum(0) - 1 / len(y)).sum() + np.abs(plan.sum(1) - 1 / len(x)).sum()
    return Race(
        service.compare("sinkhorn", x, y, epsilon=epsilon, tolerance=float(error)),
        lambda: reference.sinkhorn(x, y, epsilon)[1],
        lambda actual, expected: f"{exact(actual, expected, 1e-6)} at marginal error {error:.0e}",
    )


def gromov_clouds(service: Service, data: Path) -> Race:
    x, y = shapenet_clouds(data)[:2, :512]
    return Race(
        service.compare("gromov-wasserstein", x, y),
        lambda: reference.gromov(reference.distances(x), reference.distances(y)),
        no_worse,
    )


def sliced_clouds(service: Service, data: Path) -> Race:
    x, y = shapenet_clouds(data)[:2]
    directions = np.random.default_rng(0).normal(size=(500, 3))
    directions /= np.linalg.norm(directions, axis=1, keepdims=True)
    ours = service.compare("sliced-wasserstein", x, y, directions=directions)
    return Race(ours, lambda: reference.sliced(x, y, directions), exact)


def kernel_matrix(kernel: Kernel, service: Service, data: Path) -> Race:
    graphs = tu_graphs(data, kernel.data)[: kernel.count]
    inputs = [reference.grakel_input(graph, kernel.features) for graph in graphs]
    items = [graph.item(labels=not kernel.features, features=kernel.features) for graph in graphs]
    return Race(
        service.matrix(kernel.method, items, **kernel.params),
        lambda: reference.grakel_matrix(kernel.peer, kernel.peer_params, inputs),
        exact if kernel.same else lambda ours, theirs: "defined differently",
    )


RACES: dict[str, Callable[[Service, Path], Race]] = {
    **{kernel.title(): partial(kernel_matrix, kernel) for kernel in KERNELS},
    "`fused-gromov-wasserstein`, all pairs of BZR": fused_matrix,
    "`wasserstein`, all pairs of BZR's attribute sets": wasserstein_matrix,
    "`wasserstein`, two clouds of 2,048 points": wasserstein_clouds,
    "`sinkhorn`, two clouds, epsilon 0.002 of the largest cost": sinkhorn_clouds,
    "`gromov-wasserstein`, two clouds of 512 points": gromov_clouds,
    "`sliced-wasserstein`, two clouds, 500 directions": sliced_clouds,
    **RELAXED_RACES,
}
