"""Chamfer and Hausdorff distances, against SciPy's k-d tree on all cores."""

from functools import partial
from pathlib import Path

import numpy as np
from scipy.spatial import KDTree

from harness.datasets import Array
from harness.service import Launch, Service
from peers.clouds import shape

from .forms import form, race, ratio


def by_scipy(method: str, a: Array, b: Array) -> float:
    forwards = KDTree(b).query(a, workers=-1)[0]
    backwards = KDTree(a).query(b, workers=-1)[0]
    if method == "hausdorff":
        return float(max(forwards.max(), backwards.max()))
    return float(np.sqrt(np.mean(forwards**2) + np.mean(backwards**2)))


def nearest_points(launch: Launch, data: Path) -> str:
    """Two scans of one shape are the usual case. Between different shapes SciPy's tree prunes far less than ours."""
    results = []
    with Service(launch) as service:
        for size, method in [(size, method) for size in (100_000, 1_000_000) for method in ("chamfer", "hausdorff")]:
            a, b = np.split(shape(data, 20 if method == "chamfer" else 21, 2 * size).points, 2)
            call = form(service, "/v1/compare", method=method, a=a, b=b)
            ours, answer, theirs, expected = race(call, partial(by_scipy, method, a, b))
            np.testing.assert_allclose(answer["value"], expected, rtol=1e-12)
            results.append(f"{method}, {size:,} points: equal, {ratio(ours, theirs)}")
    return "; ".join(results)
