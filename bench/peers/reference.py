"""What POT and GraKeL users run, with every iteration cap lifted."""

import multiprocessing
import os
from collections.abc import Callable, Sequence
from typing import Any

import grakel
import numpy as np
import ot
from scipy.sparse.csgraph import shortest_path
from scipy.spatial.distance import cdist
from threadpoolctl import threadpool_limits

from harness.datasets import Array, Graph

UNCAPPED = 2_000_000_000
WWL_ITERATIONS = 3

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


def masses(points: Array, given: Array | None = None) -> Array:
    return np.full(len(points), 1 / len(points)) if given is None else given


def wasserstein(x: Array, y: Array, a: Array | None = None, b: Array | None = None) -> float:
    return float(ot.emd2(masses(x, a), masses(y, b), ot.dist(x, y), numItermax=UNCAPPED))


def sinkhorn(x: Array, y: Array, a: Array, b: Array, epsilon: float) -> tuple[Array, float]:
    """The plan and its cost."""
    costs = ot.dist(x, y)
    plan = ot.sinkhorn(a, b, costs, epsilon, numItermax=UNCAPPED)
    return plan, float(np.vdot(plan, costs))


def gromov(first: Array, second: Array, a: Array | None = None, b: Array | None = None) -> float:
    return float(ot.gromov.gromov_wasserstein2(first, second, a, b, max_iter=UNCAPPED, numItermaxEmd=UNCAPPED))


def distances(points: Array) -> Array:
    matrix: Array = ot.dist(points, points, metric="euclidean")
    return matrix


def fused_gromov(a: tuple[Array, Array], b: tuple[Array, Array]) -> float:
    """Each side is a structure and its features."""
    costs = ot.dist(a[1], b[1])
    return float(ot.gromov.fused_gromov_wasserstein2(costs, a[0], b[0], max_iter=UNCAPPED, numItermaxEmd=UNCAPPED))


def sliced(x: Array, y: Array, a: Array | None, b: Array | None, directions: Array) -> float:
    return float(ot.sliced_wasserstein_distance(x, y, a, b, projections=directions.T)) ** 2


def propagated(graph: Graph, features: Array) -> Array:
    """Each level is the mean of a node's own vector and its neighbours' mean; a node without any keeps its own."""
    adjacency = graph.adjacency()
    adjacency += np.diag(~adjacency.any(axis=1))
    levels = [features]
    for _ in range(WWL_ITERATIONS):
        levels.append((levels[-1] + adjacency @ levels[-1] / adjacency.sum(axis=1, keepdims=True)) / 2)
    return np.hstack(levels)


def relabelled(graph: Graph, numbers: dict[Any, int]) -> Array:
    """Each node's Weisfeiler-Lehman labels, from a dictionary that all graphs share."""
    neighbours = [np.flatnonzero(row) for row in graph.adjacency()]
    levels = [np.zeros(graph.size, np.int64) if graph.labels is None else graph.labels]
    for level in range(WWL_ITERATIONS):
        last = levels[-1]
        keys = [(level, last[node], *sorted(last[others])) for node, others in enumerate(neighbours)]
        levels.append(np.array([numbers.setdefault(key, len(numbers)) for key in keys]))
    return np.column_stack(levels).astype(float)


def wwl_matrix(graphs: Sequence[Graph]) -> Array:
    numbers: dict[Any, int] = {}
    nodes = [relabelled(g, numbers) if g.features is None else propagated(g, g.features) for g in graphs]
    metric = "hamming" if graphs[0].features is None else "euclidean"
    return all_pairs(lambda x, y: ot.emd2(masses(x), masses(y), cdist(x, y, metric), numItermax=UNCAPPED), nodes)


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
