"""Pairs of point sets to race on."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from harness.datasets import Array, earth_places, shapenet_clouds


@dataclass(frozen=True)
class Cloud:
    points: Array
    masses: Array | None = None

    def item(self) -> dict[str, Any]:
        return {"points": self.points, "masses": self.masses}

    def uneven(self, seed: int) -> "Cloud":
        """The same points with exponentially distributed masses."""
        return replace(self, masses=np.random.default_rng(seed).dirichlet(np.ones(len(self.points))))


Pair = tuple[Cloud, Cloud]


def shape(data: Path, number: int, size: int) -> Cloud:
    """A ShapeNet cloud. Beyond its 2,048 points, they are drawn again with noise of about their spacing."""
    points = shapenet_clouds(data)[number]
    if size <= len(points):
        return Cloud(points[:size])
    random = np.random.default_rng(number)
    return Cloud(random.choice(points, size) + random.normal(scale=0.02 * points.std(), size=(size, 3)))


def shapes(size: int, data: Path) -> Pair:
    return shape(data, 0, size), shape(data, 1, size)


def other_shapes(size: int, data: Path) -> Pair:
    return shape(data, 30, size), shape(data, 31, size)


def uneven_shapes(size: int, data: Path) -> Pair:
    return shape(data, 40, size).uneven(0), shape(data, 41, size).uneven(1)


def unequal_places(size: int, data: Path) -> Pair:
    """Fires against three fifths as many floods."""
    return Cloud(earth_places(data, "fire.csv")[:size]), Cloud(earth_places(data, "flood.csv")[: size * 3 // 5])


def gaussians(size: int, data: Path) -> Pair:
    """In 64 dimensions, with different means and scales, and the digits of single precision."""
    x, y = np.random.default_rng(0).normal(size=(2, size, 64))
    return Cloud(x.round(7)), Cloud((y * np.linspace(0.5, 1.5, 64) + 0.25).round(7))
