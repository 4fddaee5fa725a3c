"""Work in which getting the numbers in and out takes most of the time."""

from functools import partial
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.optimize import linear_sum_assignment

from harness.datasets import Array, Graph, tu_graphs
from harness.service import Launch, Service
from peers import reference
from peers.clouds import gaussians
from peers.kernels import subtree

from .forms import form, race, ratio

ITERATIONS = 5


def assignment(launch: Launch, data: Path) -> str:
    costs = np.random.default_rng(0).random((1000, 1000))
    with Service(launch) as service:
        call = form(service, "/v1/transport", cost=costs, include=["plan"])
        ours, answer, theirs, pairs = race(call, partial(linear_sum_assignment, costs), 7)
    np.testing.assert_allclose(answer["cost"], costs[pairs].mean(), rtol=1e-12)
    return f"1,000 x 1,000: equal, {ratio(ours, theirs)}"


def many_dimensions(launch: Launch, data: Path) -> str:
    with Service(launch) as service:
        a, b = (cloud.points for cloud in gaussians(2048, data))
        directions = np.random.default_rng(0).normal(size=(500, 64))
        directions /= np.linalg.norm(directions, axis=1, keepdims=True)
        call = form(service, "/v1/compare", method="sliced-wasserstein", params={"projections": 500}, a=a, b=b)
        ours, answer, theirs, cost = race(call, partial(reference.sliced, a, b, None, None, directions), 5)
        # Each side draws its own directions.
        np.testing.assert_allclose(answer["cost"], cost, atol=6 * answer["standardError"])
        sliced = ratio(ours, theirs)

        a, b = (cloud.points for cloud in gaussians(512, data))
        call = form(service, "/v1/compare", method="gromov-wasserstein", a=a, b=b)
        ours, answer, theirs, cost = race(
            call, lambda: reference.gromov(reference.distances(a), reference.distances(b), None, None), 5
        )
        assert answer["cost"] <= 1.005 * cost
    return f"sliced, 2,048 points: {sliced}; Gromov-Wasserstein, 512 points: {ratio(ours, theirs)}"


def by_numpy(graphs: list[Graph]) -> Array:
    """All graphs are relabelled at once. Frequent features go through a dense product, and the others a sparse one."""
    sizes = [graph.size for graph in graphs]
    owners = np.repeat(np.arange(len(graphs)), sizes)
    edges = np.concatenate([graph.edges + start for graph, start in zip(graphs, np.cumsum([0, *sizes]), strict=False)])
    arcs = np.concatenate([edges, edges[:, ::-1]])
    adjacency = sparse.csr_array((np.ones(len(arcs), np.int64), tuple(arcs.T)), shape=(len(owners),) * 2)
    labels = np.unique(np.concatenate([np.asarray(graph.labels) for graph in graphs]), return_inverse=True)[1]
    random, blocks = np.random.default_rng(0), []
    for _ in range(ITERATIONS + 1):
        blocks.append(sparse.csc_array((np.ones(len(owners), np.float32), (owners, labels))))
        own, seen = random.integers(1 << 62, size=(2, labels.max() + 1))
        labels = np.unique(own[labels] + adjacency @ seen[labels], return_inverse=True)[1]
    counts = sparse.hstack(blocks, format="csc")
    counts = sparse.csc_array(sparse.diags(1 / np.sqrt(counts.power(2).sum(axis=1))) @ counts)
    frequent = np.diff(counts.indptr) > len(graphs) // 40
    dense, rest = counts[:, frequent].toarray(), counts[:, ~frequent].tocsr()
    matrix: Array = dense @ dense.T
    rare = (rest @ rest.T).tocoo()
    matrix[rare.row, rare.col] += rare.data
    return matrix


def kernel_matrix(launch: Launch, data: Path) -> str:
    graphs = tu_graphs(data, "NCI1")
    with Service(launch) as service:
        items = [graph.item(labels=True) for graph in graphs]
        call = service.matrix("wl-subtree", items, dtype="float32", iterations=ITERATIONS)
        ours, values, theirs, expected = race(call, partial(by_numpy, graphs), 7)
        np.testing.assert_allclose(values, expected, atol=1e-5)
        against_numpy = ratio(ours, theirs)
        ours, values, theirs, expected = race(call, subtree("NCI1").race(service, data).theirs, 2)
        np.testing.assert_allclose(values, expected, atol=1e-7)
    return f"NCI1, against NumPy: {against_numpy}; against GraKeL: {ratio(ours, theirs)}"
