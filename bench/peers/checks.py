"""Checks on real data that are not timed."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import ot

from harness.datasets import shapenet_clouds, tu_graphs
from harness.service import Service, encode

from . import reference
from .agreement import exact, no_worse


def gromov_on_graphs(name: str, service: Service, data: Path) -> str:
    graphs = tu_graphs(data, name)[:100]
    values = service.matrix("gromov-wasserstein", [graph.item() for graph in graphs])()
    return no_worse(values**2, reference.all_pairs(reference.gromov, [reference.path_lengths(g) for g in graphs]))


def gromov_on_clouds(service: Service, data: Path) -> str:
    clouds = shapenet_clouds(data)[:30, :128]
    values = service.matrix("gromov-wasserstein", [{"points": cloud} for cloud in clouds])()
    return no_worse(values**2, reference.all_pairs(reference.gromov, [reference.distances(c) for c in clouds]))


def renumbered_copies(name: str, service: Service, data: Path) -> str:
    """A copy must get the same hash and value from the cache, with a plan that is right in its own numbering."""
    random = np.random.default_rng(0)
    graphs = tu_graphs(data, name)
    partner = graphs[0].adjacency()
    request = {
        "method": "gromov-wasserstein",
        "params": {"structure": "adjacency", "restarts": 0},
        "b": graphs[0].item(labels=True),
        "include": ["plan"],
    }
    hits = 0
    for graph in graphs:
        copy = graph.renumbered(random.permutation(graph.size), random)
        first, second = (
            service.post("/v1/compare", encode(request | {"a": g.item(labels=True)}), cache=True) for g in (graph, copy)
        )
        plan = np.zeros((copy.size, len(partner)))
        plan[second["plan"]["rows"], second["plan"]["columns"]] = second["plan"]["values"]
        own = copy.adjacency()
        cost = own.mean() + partner.mean() - 2 * np.vdot(own @ plan @ partner, plan)
        if abs(cost - second["cost"]) > 1e-9:
            raise AssertionError(f"A plan for {name} costs {cost}, not {second['cost']}.")
        hits += second["cached"] and (first["hashes"], first["value"]) == (second["hashes"], second["value"])
    if hits < 0.999 * len(graphs):
        raise AssertionError(f"Only {hits} of {len(graphs)} renumbered copies in {name} were cache hits.")
    return f"{hits} of {len(graphs)}"


def untimed_methods(service: Service, data: Path) -> str:
    random = np.random.default_rng(0)
    x, y = shapenet_clouds(data)[:2, :200]
    u, v = random.random((90, 1)), random.beta(2, 5, (70, 1))
    lines = random.normal(size=(30, 3))
    lines /= np.linalg.norm(lines, axis=1, keepdims=True)
    uniform = service.post("/v1/compare", encode({"method": "circle-wasserstein", "a": {"points": v}, "uniform": True}))
    costs = [
        (
            service.compare("max-sliced-wasserstein", x, y, directions=lines, steps=0)(),
            ot.max_sliced_wasserstein_distance(x, y, projections=lines.T) ** 2,
        ),
        (service.compare("circle-wasserstein", u, v)(), ot.wasserstein_circle(u, v, p=2, eps=1e-12)[0]),
        (uniform["cost"], ot.semidiscrete_wasserstein2_unif_circle(v)[0]),
    ]
    start = random.normal(0, 0.2, (50, 3))
    request = {"method": "wasserstein", "input": {"items": [{"points": x}, {"points": y}]}, "start": start}
    theirs = ot.lp.free_support_barycenter([x, y], [ot.unif(200)] * 2, start)
    spent = np.mean([reference.wasserstein(theirs, points) for points in (x, y)])
    ours = service.post("/v1/barycenter", encode(request))["cost"]
    return f"{exact(*np.transpose(costs))}; {no_worse(np.array([ours]), np.array([spent]))}"


CHECKS: dict[str, Callable[[Service, Path], str]] = {
    **{
        f"GW against POT, pairs of 100 graphs of {name}": partial(gromov_on_graphs, name)
        for name in ("MUTAG", "BZR", "ENZYMES", "IMDB-BINARY")
    },
    "GW against POT, pairs of 30 clouds of 128 points": gromov_on_clouds,
    "Max-sliced and circle costs against POT; a barycenter of points": untimed_methods,
    **{
        f"Renumbered copies that hit the cache, {name}": partial(renumbered_copies, name)
        for name in ("NCI1", "PROTEINS", "IMDB-BINARY")
    },
}
