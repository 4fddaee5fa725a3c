"""How much control variates cut the variance of sliced Wasserstein."""

from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from harness.datasets import shapenet_clouds
from harness.service import Service

from .results import Experiments, Result

SEEDS = 200
ESTIMATORS: dict[str, dict[str, Any]] = {
    "`lower`": {"controlVariate": "lower"},
    "`upper`": {"controlVariate": "upper"},
    "`centered`": {"controlVariate": "centered"},
    "`lower` by `paper`": {"controlVariate": "lower", "coefficient": "paper"},
    "`lower` by `unbiased`": {"controlVariate": "lower", "coefficient": "unbiased"},
    "`orthogonal`": {"sampling": "orthogonal"},
    "`quasi-random`": {"sampling": "quasi-random"},
}


def variance_cuts(kind: str, scale: float, shift: float, service: Service, data: Path) -> list[Result]:
    """The variance over seeds of the plain estimate from 96 directions, over that of each other one."""
    x, y = scale * shapenet_clouds(data)[32:34]

    def variance(params: dict[str, Any]) -> float:
        compare = partial(service.compare, "sliced-wasserstein", x - shift, y + shift, projections=96, **params)
        return float(np.var([compare(seed=seed)() for seed in range(SEEDS)]))

    plain = variance({})
    return [
        Result(
            f"Variance cut on {kind} clouds, {name}",
            "5e+03" if shift and name == "`lower` by `paper`" else "",
            f"{plain / variance(params):.2g}",
            "1",
            params | {"projections": 96},
        )
        for name, params in ESTIMATORS.items()
    ]


SAMPLING: Experiments = {
    "Variance cut, shifted clouds": partial(variance_cuts, "shifted", 2, 10),
    "Variance cut, centred clouds": partial(variance_cuts, "centred", 1, 0),
}
