"""Wormhole: how well its vectors keep the Sinkhorn divergence, and how much time they save."""

import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from scipy.spatial.distance import cdist

from harness.datasets import point_digits
from harness.service import Service

from .reduction import SIMPLEX
from .training import Item, Trained

POINTS = 64
TRAINING = 2000
HELD_OUT = 128


def simplex(service: Service, data: Path) -> str:
    params = {"epsilon": 0.1, "width": 64, "decoderWeight": 0, "batchSize": 35, "epochs": 10_000, "rate": 0.003}
    vectors = Trained(service, "wormhole", params | {"annealing": 0.03, "validationShare": 0}, SIMPLEX).vectors(SIMPLEX)
    truth = service.matrix("sinkhorn-divergence", SIMPLEX, epsilon=0.1)() ** 2
    return f"{np.sum((cdist(vectors, vectors, 'sqeuclidean') - truth) ** 2):.3f}"


def digits(data: Path, part: str, count: int) -> list[Item]:
    """Each is cut to a seeded choice of its points."""
    random = np.random.default_rng(0)
    return [{"points": random.permutation(points)[:POINTS]} for points in point_digits(data, part)[0][:count]]


def correlation(service: Service, data: Path) -> str:
    model = Trained(service, "wormhole", {"epochs": 25, "decoderPoints": 32}, digits(data, "train", TRAINING))
    held = digits(data, "t10k", HELD_OUT)
    pairs = np.triu_indices(HELD_OUT, 1)
    vectors = model.vectors(held)
    decoded = [{"points": points} for points in model.ask("decode", input={"items": held})["points"]]
    truth = service.matrix("sinkhorn-divergence", held + decoded, epsilon=model.findings["epsilon"])() ** 2
    found = np.corrcoef(cdist(vectors, vectors, "sqeuclidean")[pairs], truth[pairs])[0, 1]
    own = np.diag(truth, HELD_OUT).mean()
    return f"{found:.3f}; a decoded cloud is {truth[pairs].mean() / own:.0f} times as near its input as others are"


def speed(service: Service, data: Path) -> str:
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
    return f"{slow / quick:.0f} times as fast: {quick:.1f} s against {slow:.0f} s"


WORMHOLES: dict[str, Callable[[Service, Path], str]] = {
    "`wormhole`, Simplex stress": simplex,
    "`wormhole`, MNIST correlation": correlation,
    "`wormhole`, MNIST matrix of 2,000 against `sinkhorn-divergence`": speed,
}
