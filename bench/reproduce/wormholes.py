"""Wormhole: how well its vectors keep the Sinkhorn divergence, and how much time they save."""

import time
from pathlib import Path
from typing import Any

import numpy as np
from scipy.spatial.distance import cdist, pdist

from harness.datasets import point_digits
from harness.service import Service

from .reduction import SIMPLEX
from .results import Experiments, Result
from .training import Item, Trained

POINTS = 64
TRAINING = 2000
HELD_OUT = 128


def simplex(service: Service, data: Path) -> list[Result]:
    params = {"epsilon": 0.1, "width": 64, "decoderWeight": 0, "batchSize": 35, "epochs": 10_000, "rate": 0.003}
    params |= {"annealing": 0.03, "validationShare": 0}
    truth = service.matrix("sinkhorn-divergence", SIMPLEX, epsilon=0.1)() ** 2

    def stress(settings: dict[str, Any]) -> str:
        vectors = Trained(service, "wormhole", settings, SIMPLEX).vectors(SIMPLEX)
        return f"{np.sum((cdist(vectors, vectors, 'sqeuclidean') - truth) ** 2):.3f}"

    return [Result("`wormhole`, Simplex stress", "1.420", stress(params), stress(params | {"epochs": 0}), params)]


def digits(data: Path, part: str, count: int) -> list[Item]:
    """Each is cut to a seeded choice of its points."""
    random = np.random.default_rng(0)
    return [{"points": random.permutation(points)[:POINTS]} for points in point_digits(data, part)[0][:count]]


def correlation(name: str, published: str, params: dict[str, Any], clouds: list[Item], service: Service) -> Result:
    """Between the squared distances of held-out clouds and their divergences."""
    training, held = clouds[:-HELD_OUT], clouds[-HELD_OUT:]
    models = [Trained(service, "wormhole", settings, training) for settings in (params, params | {"epochs": 0})]
    truth = service.matrix("sinkhorn-divergence", held, epsilon=models[0].findings["epsilon"])() ** 2
    found = [
        np.corrcoef(pdist(model.vectors(held), "sqeuclidean"), truth[np.triu_indices(HELD_OUT, 1)]) for model in models
    ]
    return Result(
        f"`wormhole`, correlation on unseen {name}", published, f"{found[0][0, 1]:.3f}", f"{found[1][0, 1]:.3f}", params
    )


def on_digits(service: Service, data: Path) -> list[Result]:
    clouds = digits(data, "train", TRAINING) + digits(data, "t10k", HELD_OUT)
    return [correlation("digits", "0.98", {"epochs": 25, "decoderPoints": 32}, clouds, service)]


def on_shifted_gaussians(service: Service, data: Path) -> list[Result]:
    random = np.random.default_rng(0)
    clouds = [{"points": random.normal(random.uniform(-3, 3, 2), 0.3, (16, 2))} for _ in range(100 + HELD_OUT)]
    return [correlation("shifted Gaussians", "", {"decoderWeight": 0}, clouds, service)]


def speed(service: Service, data: Path) -> list[Result]:
    """Weights do not change the time, so one epoch will do."""
    clouds = digits(data, "t10k", TRAINING)
    model = Trained(service, "wormhole", {"epochs": 1}, clouds)
    ours = service.matrix(f"@{model.name}", clouds)
    ours()
    start = time.perf_counter()
    ours()
    middle = time.perf_counter()
    params = {"epsilon": model.findings["epsilon"]}
    service.await_job(
        service.submit({"matrix": {"method": "sinkhorn-divergence", "params": params, "rows": {"items": clouds}}})
    )
    quick, slow = middle - start, time.perf_counter() - middle
    return [Result("`wormhole`, seconds for a matrix of 2,000 digits", "", f"{quick:.1f}", f"{slow:.0f}")]


WORMHOLES: Experiments = {
    "`wormhole`, Simplex stress": simplex,
    "`wormhole`, MNIST correlation": on_digits,
    "`wormhole`, shifted Gaussians": on_shifted_gaussians,
    "`wormhole`, MNIST matrix of 2,000 against `sinkhorn-divergence`": speed,
}
