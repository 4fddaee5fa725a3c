"""Transport and Gromov-Wasserstein between large clouds."""

import os
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import ot
from scipy.spatial.distance import cdist
from scipy.spatial.transform import Rotation

from harness.datasets import Array
from harness.service import Launch, Service
from peers.clouds import shape
from peers.machine import slowness
from peers.timing import timed

from .forms import form, race, ratio

SHAPE_PAIRS = [(0, 1), (12, 13), (24, 25)]
# GeomLoss's multiscale solver on the first pair, on the machine that `slowness` refers to.
GEOMLOSS_SECONDS = 9.9


def clouds(data: Path, pair: tuple[int, int], size: int) -> dict[str, Array]:
    return {side: shape(data, number, size).points for side, number in zip("ab", pair, strict=True)}


def within_gap(launch: Launch, data: Path) -> str:
    results = []
    with Service(launch) as service:
        for pair in SHAPE_PAIRS:
            sides = clouds(data, pair, 100_000)
            call = form(service, "/v1/compare", method="wasserstein", params={"gap": 0.01}, **sides)
            ours, answer, theirs, found = race(call, partial(ot.bsp.compute_bspot_bijection, *sides.values()), 1)
            cost = np.mean(np.sum((sides["a"] - sides["b"][found[1]]) ** 2, axis=1))
            assert answer["converged"] and answer["bounds"]["lower"] ** 2 <= cost
            gap = answer["bounds"]["upper"] / answer["bounds"]["lower"] - 1
            results.append(f"cost {answer['cost'] / cost - 1:+.2%}, proved gap {gap:.2%}, {ratio(ours, theirs)}")
    return "against BSP-OT: " + "; ".join(results)


def million(launch: Launch, data: Path) -> str:
    """In a heap of 2 GiB."""
    with Service(launch, heap="2g") as service:
        sides = clouds(data, (36, 37), 1_000_000)
        seconds, answer = timed(form(service, "/v1/compare", method="wasserstein", params={"gap": 0.01}, **sides))
    assert answer["converged"]
    return f"{seconds:.1f} s, proved gap {answer['bounds']['upper'] / answer['bounds']['lower'] - 1:.2%}"


def exact(launch: Launch, data: Path) -> str:
    """Against the jar of an earlier build, which the environment variable BASELINE_JAR names."""
    if "BASELINE_JAR" not in os.environ:
        return "skipped: BASELINE_JAR is not set"
    warm_up, sides = clouds(data, (2, 3), 9_000), clouds(data, SHAPE_PAIRS[0], 50_000)
    runs = []
    for jar in (launch.jar, Path(os.environ["BASELINE_JAR"]).resolve()):
        with Service(replace(launch, jar=jar)) as service:
            service.compare("wasserstein", warm_up["a"], warm_up["b"])()
            runs.append(timed(service.compare("wasserstein", sides["a"], sides["b"])))
    np.testing.assert_allclose(runs[0][1], runs[1][1], rtol=1e-11)
    return f"50,000 points: equal, {ratio(runs[0][0], runs[1][0])}"


def sinkhorn(launch: Launch, data: Path) -> str:
    params = {"epsilon": 0.005, "tolerance": 0.01}
    with Service(launch) as service:
        scaled = GEOMLOSS_SECONDS * slowness(service, data)
        call = form(service, "/v1/compare", method="sinkhorn", params=params, **clouds(data, SHAPE_PAIRS[0], 20_000))
        ours, answer, _, _ = race(call, lambda: None, 1)
        sides = clouds(data, SHAPE_PAIRS[1], 100_000)
        seconds, large = timed(form(service, "/v1/compare", method="sinkhorn", params=params, **sides))
    assert answer["converged"] and large["converged"]
    return f"20,000 points, against GeomLoss's scaled figure: {ratio(ours, scaled)}; 100,000 points: {seconds:.1f} s"


def distortion(a: Array, b: Array) -> float:
    """The root mean square change of distances when each row of `a` goes to that row of `b`, from every fifth row."""
    return float(np.sqrt(np.mean((cdist(a[::5], a) - cdist(b[::5], b)) ** 2)))


def by_quantisation(a: Array, b: Array) -> Any:
    return ot.gromov.quantized_fused_gromov_wasserstein_samples(a, b, 200, 200)[2].argmax(axis=1)


def partition_order(points: Array) -> Any:
    """The order of the rows or columns of POT's plan, which goes part by part."""
    parts = ot.gromov.get_partition_and_representants_samples(points, 200, "kmeans", 0)[0]
    return np.concatenate(parts) if isinstance(parts, list) else np.argsort(parts, kind="stable")


def landmarks(launch: Launch, data: Path) -> str:
    """Each cloud against a turned, noisy and shuffled copy."""
    results = []
    with Service(launch) as service:
        for number in (0, 14, 26, 38):
            random = np.random.default_rng(number)
            a = shape(data, number, 10_000).points
            b = random.permutation(Rotation.random(rng=random).apply(a) + random.normal(scale=0.005, size=a.shape))
            fields = {"method": "gromov-wasserstein", "params": {"landmarks": 200}, "include": ["plan"]}
            call = form(service, "/v1/compare", a=a, b=b, **fields)
            ours, answer, theirs, matched = race(call, partial(by_quantisation, a, b), 1)
            own = distortion(a[answer["plan"]["rows"]], b[answer["plan"]["columns"]])
            np.testing.assert_allclose(answer["value"], own, rtol=0.05)
            peers = distortion(a[partition_order(a)], b[partition_order(b)][matched])
            results.append(f"distortion {own:.3f} against {peers:.3f}, {ratio(ours, theirs)}")
    return "against POT's quantised solver: " + "; ".join(results)
