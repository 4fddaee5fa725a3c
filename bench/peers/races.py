"""The timed workloads, in the groups that are printed as tables."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from harness.service import Service

from . import clouds, transport
from .agreement import Race
from .kernels import KERNELS, optimal_assignment, shortest_path, subtree
from .relaxed import RELAXED_RACES

Races = dict[str, Callable[[Service, Path], Race]]

CLOUD_METHODS: dict[str, Callable[[transport.Clouds, Service, Path], Race]] = {
    "`wasserstein`": transport.wasserstein,
    "`sinkhorn`": transport.sinkhorn,
    "`gromov-wasserstein`": transport.gromov,
    "`sliced-wasserstein`, 500 lines": partial(transport.sliced, 500),
    "`sliced-wasserstein`, 100 lines": partial(transport.sliced, 100),
}
MATRIX_METHODS = {
    "`fused-gromov-wasserstein`": transport.fused_matrix,
    "`wasserstein`": transport.wasserstein_matrix,
    "`wwl`": transport.wwl_matrix,
}
OTHER_CLOUDS = {
    "other shapes": clouds.other_shapes,
    "uneven masses": clouds.uneven_shapes,
    "unequal sizes": clouds.unequal_places,
    "64 dimensions": clouds.gaussians,
}


def matrices(*rows: tuple[str, str, int | None]) -> Races:
    return {
        f"{method} matrix, {count or 'all'} graphs of {name}": partial(MATRIX_METHODS[method], name, count)
        for method, name, count in rows
    }


MAIN: Races = {
    **{
        kernel.title(): kernel.race
        for kernel in (subtree("NCI1"), subtree("DD"), optimal_assignment("NCI1"), shortest_path("NCI1"))
    },
    **matrices(
        ("`fused-gromov-wasserstein`", "BZR", None),
        ("`fused-gromov-wasserstein`", "ENZYMES", None),
        ("`wasserstein`", "BZR", None),
        ("`wwl`", "BZR", None),
        ("`wwl`", "NCI1", 400),
    ),
    **{
        f"{method}, {size:,} points": partial(CLOUD_METHODS[method], partial(clouds.shapes, size))
        for method, size in (
            ("`wasserstein`", 2048),
            ("`wasserstein`", 10_000),
            ("`sinkhorn`", 2048),
            ("`gromov-wasserstein`", 512),
            ("`gromov-wasserstein`", 2000),
            ("`sliced-wasserstein`, 500 lines", 2048),
            ("`sliced-wasserstein`, 100 lines", 100_000),
        )
    },
}

OTHER_INPUTS: Races = {
    **{
        kernel.title(): kernel.race
        for kernel in (subtree("Mutagenicity"), optimal_assignment("AIDS"), shortest_path("PROTEINS"))
    },
    **matrices(
        ("`fused-gromov-wasserstein`", "COX2", 120),
        ("`wasserstein`", "ENZYMES", 300),
        ("`wwl`", "COX2", 300),
        ("`wwl`", "PROTEINS", 300),
    ),
    **{
        f"{method}, {size:,} points, {kind}": partial(CLOUD_METHODS[method], partial(pair, size))
        for method, size in (
            ("`wasserstein`", 2048),
            ("`sinkhorn`", 2048),
            ("`gromov-wasserstein`", 512),
            ("`sliced-wasserstein`, 500 lines", 2048),
        )
        for kind, pair in OTHER_CLOUDS.items()
    },
}

GROUPS: dict[str, Races] = {
    "main": MAIN,
    "other inputs": OTHER_INPUTS,
    "further kernels": {kernel.title(): kernel.race for kernel in KERNELS},
    "further transport": RELAXED_RACES,
}
