"""The stress of the Simplex layout, and how well GSIR recovers the true predictors of synthetic models."""

import itertools
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from scipy import special, stats

from harness.datasets import Array
from harness.service import Service, encode

from .results import Experiments, Result, spread

REPEATS = 100
SIZE = 100
ANCHORS = np.array([[2, 1], [2, 3]])
SIMPLEX = [
    {"points": points} for points in itertools.combinations_with_replacement([[0, 0], [0, 1], [1, 0], [1, 1]], 4)
]

Draw = tuple[Array, Array, Array]
"""The samples, their responses, and the true predictors, for twice `SIZE` pairs."""


def simplex(service: Service, data: Path) -> list[Result]:
    request = {"method": "sinkhorn-divergence", "params": {"epsilon": 0.1}, "algorithm": "nearest-edm"}
    layout = service.run("layout", **request, input={"items": SIMPLEX})
    return [
        Result("Simplex stress, lower bound", "0.765", f"{layout['bounds']['lower']:.3f}", "", {"epsilon": 0.1}),
        Result(
            "Simplex stress, nearest Euclidean", "1.117", f"{layout['nearest']['stress']:.3f}", "", {"epsilon": 0.1}
        ),
    ]


def betas(random: np.random.Generator) -> tuple[Array, Array, Array]:
    a, b = random.gamma(2, 1, (2 * SIZE, 1)), random.gamma(2, 1 / 3, (2 * SIZE, 1))
    return a, b, random.beta(a, b, (2 * SIZE, SIZE))[:, :, None]


def normals(random: np.random.Generator, means: Array, deviations: Any) -> Array:
    noisy = means + random.normal(0, 0.2, means.shape)
    samples: Array = random.normal(noisy, deviations, (2 * SIZE, SIZE))[:, :, None]
    return samples


def model_iii_1(random: np.random.Generator) -> Draw:
    a, b, samples = betas(random)
    levels = np.linspace(0, 1, 101)
    gaps = [stats.beta.ppf(levels, a, b) - stats.beta.ppf(levels, *anchor) for anchor in ANCHORS]
    truth = np.exp(np.trapezoid(np.square(gaps), levels)).sum(axis=0)[:, None]
    return samples, normals(random, truth, 1), truth


def model_iii_4(random: np.random.Generator) -> Draw:
    a, b, samples = betas(random)
    c, d = ANCHORS.T
    truth = 1 - special.beta((a + c) / 2, (b + d) / 2) / np.sqrt(special.beta(a, b) * special.beta(c, d))
    return samples, normals(random, np.exp(truth[:, :1]), np.exp(truth[:, 1:])), truth


def model_iv_1(random: np.random.Generator) -> Draw:
    a, deviation = random.normal(0.5, 0.5, (2 * SIZE, 1)), np.sqrt(random.beta(2, 3, (2 * SIZE, 1)))
    shape = (2 * SIZE, SIZE, 2)
    truth = np.sqrt((a + 1) ** 2 + a**2 + (deviation - 1) ** 2 + (deviation - 0.5**0.5) ** 2)
    means = random.normal(truth, 1, (2 * SIZE, 2))
    return random.normal(a[:, None], deviation[:, None], shape), random.normal(means[:, None], 1, shape), truth


def items(sets: Array) -> dict[str, Any]:
    return {"items": [{"points": points} for points in sets]}


def recovery(name: str, published: str, params: dict[str, Any], service: Service, data: Path) -> list[Result]:
    """The baseline takes each sample's mean as its one predictor."""
    scores, by_means = [], []
    for seed in range(REPEATS):
        samples, responses, truth = MODELS[name](np.random.default_rng(seed))
        training = {"input": items(samples[:SIZE]), "responses": items(responses[:SIZE])}
        service.run("fit", name="reduction", method="gsir", params=params, **training)
        found = service.post("/v1/embeddings", encode({"model": "reduction", "input": items(samples[SIZE:])}))
        scores.append(service.post("/v1/rvmr", encode({"a": found["vectors"], "b": truth[SIZE:]}))["value"])
        means = samples[SIZE:].mean(axis=1)
        by_means.append(service.post("/v1/rvmr", encode({"a": means, "b": truth[SIZE:]}))["value"])
        service.delete("/v1/models/reduction")
    return [Result(f"`gsir`, model {name}", published, spread(scores, ".3f"), f"{np.mean(by_means):.3f}", params)]


MODELS = {"III-1": model_iii_1, "III-4": model_iii_4, "IV-1": model_iv_1}
PUBLISHED = {"III-1": ["0.838", "0.807"], "III-4": ["0.881", "0.874"], "IV-1": ["0.907", "0.709"]}
REDUCTION: Experiments = {
    "Simplex stress": simplex,
    **{
        f"GSIR {name}, type {kind}": partial(recovery, name, PUBLISHED[name][kind - 1], {"type": kind})
        for name in MODELS
        for kind in (1, 2)
    },
}
