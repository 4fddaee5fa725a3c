"""The networks that learn without targets: a distance between images, a density on Earth, and a generator."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import ot
from sklearn.cluster import KMeans
from sklearn.neighbors import KNeighborsClassifier

from harness.datasets import Array, digit_images, earth_places
from harness.service import Service

from .training import Trained, spread, two_at_a_time

RUNS = 4
DRAWS = 20_000


def contrastive_digits(name: str, service: Service, data: Path) -> str:
    """The accuracy of 50 neighbours among 5,000 of the 10,000 training images, on 1,000 others, at 14 x 14 pixels."""
    (images, digits), (others, answers) = (digit_images(data, part) for part in ("train", "t10k"))
    training, test = (
        [{"points": [row]} for row in some.reshape(-1, 14, 2, 14, 2).mean(axis=(2, 4)).reshape(-1, 196)]
        for some in (images[:10_000], others[:1000])
    )
    # The paper's temperature of 0.1 is for pixels from 0 to 1, and the service standardises them.
    spread_of_pixels = np.sqrt(np.var([item["points"] for item in training], axis=0).mean()) / 255
    histogram = {"map": name, "temperature": 0.1 / spread_of_pixels if name == "softmax" else 0.1}
    views = {"imageWidth": 14, "stretch": 0.4, "jitter": 0}
    params = histogram | views | {"layers": 1, "validationShare": 0}

    def accuracy(epochs: int, seed: int) -> float:
        model = Trained(service, "twd-simclr", params | {"epochs": epochs, "seed": seed}, training)
        neighbours = KNeighborsClassifier(50, metric="manhattan").fit(model.vectors(training[:5000]), digits[:5000])
        return 100 * float(neighbours.score(model.vectors(test), answers[:1000]))

    trained, untrained = (spread(two_at_a_time(partial(accuracy, epochs), range(RUNS)), ".1f") for epochs in (7, 0))
    return f"{trained} (untrained {untrained})"


def earthquakes(service: Service, data: Path) -> str:
    places = earth_places(data, "quakes_all.csv")

    def surprise(seed: int) -> float:
        training, test = np.split(np.random.default_rng(seed).permutation(places), [int(0.7 * len(places))])
        model = Trained(service, "spherical-density", {"epochs": 600, "seed": seed}, [{"points": training}])
        return -float(np.mean(model.ask("density", input={"items": [{"points": test}]})["logDensities"]))

    return spread(two_at_a_time(surprise, range(RUNS)), ".2f")


def distortion(x: Array, y: Array) -> float:
    """Each sample is first summed up by 256 weighted centres."""
    fits = [KMeans(256, n_init=1, random_state=0).fit(points) for points in (x, y)]
    structures = [ot.dist(fit.cluster_centers_) for fit in fits]
    masses = [np.bincount(fit.labels_) / len(fit.labels_) for fit in fits]
    return float(ot.gromov.gromov_wasserstein2(*structures, *masses))


def generator(service: Service, data: Path) -> str:
    """Gromov-Wasserstein on squared distances, between many draws of the model and of the target.

    The paper takes ten entropic steps on one batch, a score that true samples of the target get anywhere from 0 to 30.
    """
    centers = np.array([[2, 0], [-2, 0], [0, 2], [0, -2]])
    params = {"dimension": 3, "noise": 256, "projections": 200, "epochs": 500, "annealing": 0.1}

    def scores(seed: int) -> list[float]:
        random = np.random.default_rng(seed)
        training, test, true = (
            random.permutation(np.tile(centers, (size // 4, 1))) + random.normal(0, 0.2, (size, 2))
            for size in (5120, DRAWS, DRAWS)
        )
        model = Trained(service, "gw-generator", params | {"seed": seed}, [{"points": training}])
        made = np.array(model.ask("sample", count=DRAWS)["points"])
        return [distortion(test, made), distortion(test, random.choice(true, DRAWS))]

    ours, floor = np.transpose(two_at_a_time(scores, range(RUNS)))
    return f"{spread(ours, '.2f')} (true samples {spread(floor, '.2f')})"


DISTRIBUTIONS: dict[str, Callable[[Service, Path], str]] = {
    **{f"`twd-simclr` with `{name}`, MNIST": partial(contrastive_digits, name) for name in ("softmax", "arcface-dct")},
    "`spherical-density`, earthquakes": earthquakes,
    "`gw-generator`, four Gaussians": generator,
}
