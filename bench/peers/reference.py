"""What POT and GraKeL users run, with every iteration cap lifted."""

import multiprocessing
import os
from collections.abc import Callable, Sequence
from typing import Any

import grakel
import numpy as np
import ot
from scipy.sparse.csgraph import shortest_path
from threadpoolctl import threadpool_limits

from harness.datasets import Array, Graph

UNCAPPED = 2_000_000_000

# Forked workers inherit the job, so nothing but results is pickled.
_job: list[Any] = []


def _row(index: int) -> list[float]:
    solve, items = _job
    return [solve(items[index], other) for other in items[index + 1 :]]


def all_pairs(solve: Callable[[Any, Any], float], items: Sequence[Any]) -> Array:
    """The symmetric matrix of `solve`, with one single-threaded process per core."""
    _job[:] = [solve, items]
    matrix = np.zeros((len(items), len(items)))
    with threadpool_limits(1), multiprocessing.get_context("fork").Pool(os.cpu_count()) as pool:
        for index, row in enumerate(pool.imap(_row, range(len(items)))):
            matrix[index, index + 1 :] = row
    return matrix + matrix.T


def path_lengths(graph: Graph) -> Array:
    """Unreachable pairs follow the service's rule: one edge beyond the longest path."""
    lengths: Array = shortest_path(graph.adjacency(), unweighted=True)
    lengths[np.isinf(lengths)] = lengths[np.isfinite(lengths)].max() + 1
    return lengths


def wasserstein(x: Array, y: Array) -> float:
    return float(ot.emd2(ot.unif(len(x)), ot.unif(len(y)), ot.dist(x, y), numItermax=UNCAPPED))


def sinkhorn(x: Array, y: Array, epsilon: float) -> tuple[Array, float]:
    """The plan and its cost."""
    costs = ot.dist(x, y)
    plan = ot.sinkhorn(ot.unif(len(x)), ot.unif(len(y)), costs, epsilon, numItermax=UNCAPPED)
    return plan, float(np.vdot(plan, costs))


def gromov(a: Array, b: Array) -> float:
    return float(ot.gromov.gromov_wasserstein2(a, b, max_iter=UNCAPPED, numItermaxEmd=UNCAPPED))


def distances(points: Array) -> Array:
    matrix: Array = ot.dist(points, points, metric="euclidean")
    return matrix


def fused_gromov(a: tuple[Array, Array], b: tuple[Array, Array]) -> float:
    """Each side is a structure and its features."""
    costs = ot.dist(a[1], b[1])
    return float(ot.gromov.fused_gromov_wasserstein2(costs, a[0], b[0], max_iter=UNCAPPED, numItermaxEmd=UNCAPPED))


def sliced(x: Array, y: Array, directions: Array) -> float:
    return float(ot.sliced_wasserstein_distance(x, y, projections=directions.T)) ** 2


def grakel_input(graph: Graph, features: bool) -> list[Any]:
    """Weights by neighbour (from plain lists GraKeL drops isolated nodes), labels or features, and one edge label."""
    neighbours: dict[int, dict[int, float]] = {node: {} for node in range(graph.size)}
    for source, target in graph.edges.tolist():
        neighbours[source][target] = neighbours[target][source] = 1.0
    values = graph.features if features else graph.labels
    nodes = [0] * graph.size if values is None else list(values) if features else values.tolist()
    arcs = {(source, target): 0 for source, targets in neighbours.items() for target in targets}
    return [neighbours, dict(enumerate(nodes)), arcs]


def grakel_matrix(kernel: str, params: dict[str, Any], graphs: list[list[Any]]) -> Array:
    matrix: Array = getattr(grakel, kernel)(normalize=True, **params).fit_transform(graphs)
    return matrix
