"""Loads the data with NumPy alone, so that a fault in the service's readers cannot hide on both sides."""

import gzip
import zipfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.int64]


@dataclass(frozen=True)
class Graph:
    """An undirected graph with each edge listed once."""

    size: int
    edges: Indices
    labels: Indices | None
    features: Array | None

    def item(self, labels: bool = False, features: bool = False) -> dict[str, Any]:
        return {
            "graph": {
                "nodeCount": self.size,
                "edges": self.edges,
                "nodeLabels": self.labels if labels else None,
                "nodeFeatures": self.features if features else None,
            }
        }

    def adjacency(self) -> Array:
        matrix = np.zeros((self.size, self.size))
        matrix[self.edges[:, 0], self.edges[:, 1]] = matrix[self.edges[:, 1], self.edges[:, 0]] = 1
        return matrix

    def renumbered(self, order: Indices, random: np.random.Generator) -> "Graph":
        """Node `order[i]` becomes node i, and the edges are shuffled and turned at random."""
        return Graph(
            self.size,
            random.permuted(random.permutation(np.argsort(order)[self.edges]), axis=1),
            None if self.labels is None else self.labels[order],
            None if self.features is None else self.features[order],
        )


@cache
def tu_graphs(data: Path, name: str) -> list[Graph]:
    with zipfile.ZipFile(data / "tu" / f"{name}.zip") as archive:

        def table(part: str, dtype: type) -> Any:
            path = f"{name}/{name}_{part}.txt"
            return np.loadtxt(archive.open(path), dtype, delimiter=",", ndmin=2) if path in archive.namelist() else None

        graph_of_node = table("graph_indicator", int)[:, 0]
        edges = np.unique(np.sort(table("A", int) - 1, axis=1), axis=0)
        labels = table("node_labels", int)
        features = table("node_attributes", float)
    starts = np.searchsorted(graph_of_node, np.arange(1, graph_of_node[-1] + 2))
    edge_starts = np.searchsorted(edges[:, 0], starts)
    return [
        Graph(
            int(end - start),
            edges[edge_starts[index] : edge_starts[index + 1]] - start,
            None if labels is None else labels[start:end, 0],
            None if features is None else features[start:end],
        )
        for index, (start, end) in enumerate(zip(starts[:-1], starts[1:], strict=True))
    ]


def shapenet_clouds(data: Path) -> Array:
    clouds: Array = np.load(data / "points" / "shapenet50" / "clouds.npy").astype(float)
    return clouds


def earth_places(data: Path, name: str) -> Array:
    """Unit vectors, in a fixed random order, from a table of latitudes and longitudes."""
    lines = (data / "points" / "earth" / name).read_text().splitlines()
    rows = [line for line in lines if not line.startswith("#")][1:]
    north, east = np.radians(np.random.default_rng(0).permutation(np.loadtxt(rows, delimiter=","))).T
    return np.stack([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)], axis=1)


def digit_images(data: Path, part: str) -> tuple[Array, Indices]:
    """MNIST's `train` or `t10k` images, and their digits."""

    def read(kind: str, header: int) -> Any:
        return np.frombuffer(
            gzip.decompress((data / "points" / "mnist" / f"{part}-{kind}-ubyte.gz").read_bytes()), "u1", offset=header
        )

    return read("images-idx3", 16).reshape(-1, 28, 28), read("labels-idx1", 8).astype(np.int64)


def point_digits(data: Path, part: str) -> tuple[list[Array], Indices]:
    """The images as the coordinates of their non-zero pixels over 28, and their digits."""
    images, digits = digit_images(data, part)
    return [np.argwhere(image) / 28 for image in images], digits
