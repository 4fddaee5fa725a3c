"""Checks on real data that are not timed."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from harness.datasets import shapenet_clouds, tu_graphs
from harness.service import Service, encode

from . import reference
from .agreement import no_worse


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


CHECKS: dict[str, Callable[[Service, Path], str]] = {
    **{
        f"GW against POT, pairs of 100 graphs of {name}": partial(gromov_on_graphs, name)
        for name in ("MUTAG", "BZR", "ENZYMES", "IMDB-BINARY")
    },
    "GW against POT, pairs of 30 clouds of 128 points": gromov_on_clouds,
    **{
        f"Renumbered copies that hit the cache, {name}": partial(renumbered_copies, name)
        for name in ("NCI1", "PROTEINS", "IMDB-BINARY")
    },
}
