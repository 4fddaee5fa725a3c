"""Generators and autoencoders of small digits, which stand in for the papers' image networks."""

from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import ot

from harness.datasets import Array, digit_images
from harness.service import Service

from .results import Experiments, Result, spread
from .training import Trained, two_at_a_time

RUNS = 2
TRAINING = 5000
DRAWS = 1000
EPOCHS = 200


def loss(method: str, **params: Any) -> dict[str, Any]:
    return {"loss": {"method": method, "params": params}}


TREES = partial(loss, "tree-sliced-wasserstein", p=2)
LINES = partial(loss, "sliced-wasserstein", projections=100)
LOSSES = {
    "sliced": LINES(),
    "sliced with the control variate `lower`": LINES(controlVariate="lower"),
    "sliced with the control variate `upper`": LINES(controlVariate="upper"),
    "tree-sliced": TREES(),
    "tree-sliced `spatial`": TREES(variant="spatial", gamma=0.1),
    "tree-sliced `circular`": TREES(variant="circular", spread=1),
}


def small_digits(data: Path, part: str, count: int) -> Array:
    """At 7 x 7 pixels from 0 to 1."""
    pixels: Array = digit_images(data, part)[0][:count].reshape(-1, 7, 4, 7, 4).mean(axis=(2, 4)).reshape(-1, 49) / 255
    return pixels


def samples(method: str, name: str, params: dict[str, Any], service: Service, data: Path) -> list[Result]:
    """The exact squared Wasserstein distance between samples and test images, after the last epoch."""
    training, test = small_digits(data, "train", TRAINING), small_digits(data, "t10k", DRAWS)
    items = [{"points": training}] if method == "generator" else [{"points": [row]} for row in training]
    params = params | {"epochs": EPOCHS, "rate": 0.003, "annealing": 0.1, "validationShare": 0}

    def distance(epochs: int, seed: int) -> float:
        model = Trained(service, method, params | {"epochs": epochs, "seed": seed}, items)
        return float(ot.emd2([], [], ot.dist(np.array(model.ask("sample", count=DRAWS)["points"]), test)))

    ours = spread(two_at_a_time(partial(distance, EPOCHS), range(RUNS)), ".2f")
    return [Result(f"`{method}` of digits, {name}", "", ours, f"{distance(0, 0):.2f}", params)]


def true_samples(service: Service, data: Path) -> list[Result]:
    cost = ot.emd2([], [], ot.dist(small_digits(data, "train", DRAWS), small_digits(data, "t10k", DRAWS)))
    return [Result("Training digits in place of samples", "", f"{cost:.2f}", "")]


GENERATORS: Experiments = {
    **{f"Digits, generator, {name}": partial(samples, "generator", name, one) for name, one in LOSSES.items()},
    "Digits, generator, learnt map": partial(
        samples, "generator", "tree-sliced with a learnt map", TREES() | {"adversary": 8}
    ),
    **{
        f"Digits, autoencoder, {name}": partial(samples, "autoencoder", name, LOSSES[name])
        for name in ("sliced", "sliced with the control variate `upper`", "tree-sliced")
    },
    "Digits, true samples": true_samples,
}
