"""How much control variates cut the variance of sliced Wasserstein."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from harness.datasets import shapenet_clouds
from harness.service import Service

SEEDS = 200
ESTIMATORS: dict[str, dict[str, Any]] = {
    "`lower`": {"controlVariate": "lower"},
    "`upper`": {"controlVariate": "upper"},
    "`centered`": {"controlVariate": "centered"},
    "`lower` by `paper`": {"controlVariate": "lower", "coefficient": "paper"},
    "`orthogonal`": {"sampling": "orthogonal"},
    "`quasi-random`": {"sampling": "quasi-random"},
}


def variance_cuts(scale: float, shift: float, service: Service, data: Path) -> str:
    """The variance over seeds of the plain estimate from 96 directions, over that of each other one."""
    x, y = scale * shapenet_clouds(data)[32:34]

    def variance(params: dict[str, Any]) -> float:
        compare = partial(service.compare, "sliced-wasserstein", x - shift, y + shift, projections=96, **params)
        return float(np.var([compare(seed=seed)() for seed in range(SEEDS)]))

    plain = variance({})
    return ", ".join(f"{name} {plain / variance(params):.2g}" for name, params in ESTIMATORS.items())


SAMPLING: dict[str, Callable[[Service, Path], str]] = {
    "Variance cut, shifted clouds": partial(variance_cuts, 2, 10),
    "Variance cut, centred clouds": partial(variance_cuts, 1, 0),
}
