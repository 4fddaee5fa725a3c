"""The networks that learn without targets: a distance between images, a density on Earth, and a generator."""

from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import ot
from sklearn.cluster import KMeans
from sklearn.neighbors import KNeighborsClassifier

from harness.datasets import Array, digit_images, earth_places
from harness.service import Service

from .results import Experiments, Result, spread
from .training import Trained, two_at_a_time

RUNS = 4
DRAWS = 20_000


def contrastive_digits(method: str, choice: dict[str, Any], service: Service, data: Path) -> list[Result]:
    """The accuracy of 50 neighbours among 5,000 of the 10,000 training images, on 1,000 others, at 14 x 14 pixels."""
    (images, digits), (others, answers) = (digit_images(data, part) for part in ("train", "t10k"))
    training, test = (
        [{"points": [row]} for row in some.reshape(-1, 14, 2, 14, 2).mean(axis=(2, 4)).reshape(-1, 196)]
        for some in (images[:10_000], others[:1000])
    )
    views = {"imageWidth": 14, "stretch": 0.4, "jitter": 0}
    params = choice | views | {"layers": 1, "validationShare": 0, "epochs": 7}

    def accuracy(known: Any, unknown: Any) -> float:
        neighbours = KNeighborsClassifier(50, metric="manhattan").fit(known, digits[:5000])
        return 100 * float(neighbours.score(unknown, answers[:1000]))

    def of_model(epochs: int, seed: int) -> float:
        model = Trained(service, method, params | {"epochs": epochs, "seed": seed}, training)
        return accuracy(model.vectors(training[:5000]), model.vectors(test))

    trained, untrained = (two_at_a_time(partial(of_model, epochs), range(RUNS)) for epochs in (7, 0))
    raw = accuracy(*([item["points"][0] for item in some] for some in (training[:5000], test)))
    return [
        Result(f"`{method}`, MNIST", "", spread(trained, ".1f"), f"{raw:.1f}", params),
        Result("The same untrained", "", spread(untrained, ".1f"), f"{raw:.1f}"),
    ]


def earthquakes(service: Service, data: Path) -> list[Result]:
    places = earth_places(data, "quakes_all.csv")

    def surprise(seed: int) -> float:
        training, test = np.split(np.random.default_rng(seed).permutation(places), [int(0.7 * len(places))])
        model = Trained(service, "spherical-density", {"epochs": 600, "seed": seed}, [{"points": training}])
        return -float(np.mean(model.ask("density", input={"items": [{"points": test}]})["logDensities"]))

    ours = spread(two_at_a_time(surprise, range(RUNS)), ".2f")
    uniform = f"{np.log(4 * np.pi):.2f}"
    return [Result("`spherical-density`, earthquakes, negative log-likelihood", "0.84", ours, uniform, {"epochs": 600})]


def distortion(x: Array, y: Array) -> float:
    """Each sample is first summed up by 256 weighted centres."""
    fits = [KMeans(256, n_init=1, random_state=0).fit(points) for points in (x, y)]
    structures = [ot.dist(fit.cluster_centers_) for fit in fits]
    masses = [np.bincount(fit.labels_) / len(fit.labels_) for fit in fits]
    return float(ot.gromov.gromov_wasserstein2(*structures, *masses))


def generator(target_dimension: int, published: str, service: Service, data: Path) -> list[Result]:
    """Gromov-Wasserstein on squared distances, between many draws of the model and of the target.

    The paper takes ten entropic steps on one batch, a score that true samples of the target get anywhere from 0 to 30.
    """
    flat, solid = [[2, 0], [-2, 0], [0, 2], [0, -2]], [[0, 2, 2], [0, 2, -2], [0, -2, 2], [0, -2, -2]]
    centers = np.array(flat if target_dimension == 2 else solid)
    params = {"dimension": 5 - target_dimension, "noise": 256, "projections": 200, "epochs": 500, "annealing": 0.1}

    def score(epochs: int, seed: int) -> float:
        random = np.random.default_rng(seed)
        training, test = (
            random.normal(random.permutation(np.tile(centers, (size // 4, 1))), 0.2) for size in (5120, DRAWS)
        )
        model = Trained(service, "gw-generator", params | {"epochs": epochs, "seed": seed}, [{"points": training}])
        return distortion(test, np.array(model.ask("sample", count=DRAWS)["points"]))

    ours = spread(two_at_a_time(partial(score, 500), range(2)), ".2f")
    return [
        Result(f"`gw-generator`, four Gaussians in {target_dimension}-D", published, ours, f"{score(0, 0):.0f}", params)
    ]


DISTRIBUTIONS: Experiments = {
    "`twd-simclr` with `softmax`": partial(contrastive_digits, "twd-simclr", {"map": "softmax"}),
    "`twd-simclr` with `arcface-dct`": partial(contrastive_digits, "twd-simclr", {}),
    "`cosine-ssl`": partial(contrastive_digits, "cosine-ssl", {}),
    "`spherical-density`, earthquakes": earthquakes,
    "`gw-generator`, 2-D": partial(generator, 2, "1.28"),
    "`gw-generator`, 3-D": partial(generator, 3, "18.8"),
}
