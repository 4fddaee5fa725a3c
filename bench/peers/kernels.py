"""Each kernel beside its counterpart in GraKeL."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from harness.datasets import tu_graphs
from harness.service import Service

from . import reference
from .agreement import Race, exact


@dataclass(frozen=True)
class Kernel:
    method: str
    params: dict[str, Any]
    peer: str
    peer_params: dict[str, Any]
    count: int | None = None
    """How many graphs to take, where GraKeL would need minutes for all."""
    same: bool = True
    data: str = "NCI1"
    features: bool = False

    def title(self) -> str:
        return f"`{self.method}` matrix, {self.count or 'all'} graphs of {self.data}"

    def race(self, service: Service, data: Path) -> Race:
        graphs = tu_graphs(data, self.data)[: self.count]
        inputs = [reference.grakel_input(graph, self.features) for graph in graphs]
        items = [graph.item(labels=not self.features, features=self.features) for graph in graphs]
        return Race(
            service.matrix(self.method, items, **self.params),
            lambda: reference.grakel_matrix(self.peer, self.peer_params, inputs),
            exact if self.same else lambda ours, theirs: "defined differently",
        )


def subtree(data: str) -> Kernel:
    return Kernel("wl-subtree", {"iterations": 5}, "WeisfeilerLehman", {"n_iter": 5}, data=data)


def optimal_assignment(data: str) -> Kernel:
    peer = "WeisfeilerLehmanOptimalAssignment"
    return Kernel("wl-optimal-assignment", {"iterations": 5}, peer, {"n_iter": 5}, 600, data=data)


def shortest_path(data: str) -> Kernel:
    return Kernel("shortest-path", {}, "ShortestPath", {}, data=data)


KERNELS = [
    Kernel("vertex-histogram", {}, "VertexHistogram", {}),
    Kernel("edge-histogram", {}, "EdgeHistogram", {}),
    Kernel(
        "random-walk",
        {"steps": 10},
        "RandomWalk",
        {"lamda": 0.01, "p": 10, "method_type": "baseline"},
        20,
        data="MUTAG",
    ),
    Kernel("graphlet", {"size": 5}, "GraphletSampling", {"k": 5}, 50, same=False, data="MUTAG"),
    Kernel("core-framework", {}, "CoreFramework", {}, 600),
    Kernel("hadamard-code", {"iterations": 4}, "HadamardCode", {"n_iter": 5}, 1000),
    Kernel("graph-hopper", {}, "GraphHopper", {}, 50, same=False, data="BZR", features=True),
    Kernel("nspdk", {}, "NeighborhoodSubgraphPairwiseDistance", {}, 200, same=False),
    Kernel("propagation", {}, "Propagation", {}, 300, same=False),
    Kernel("neighborhood-hash", {}, "NeighborhoodHash", {}, 300, same=False),
    Kernel("odd-st", {}, "OddSth", {"h": 3}, 200, same=False),
    Kernel("pyramid-match", {"labels": "nodes"}, "PyramidMatch", {}, 200, same=False),
]
