"""Each kernel beside its counterpart in GraKeL."""

from dataclasses import dataclass
from typing import Any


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
        return f"`{self.method}` kernel, {self.count or 'all'} graphs of {self.data}"


KERNELS = [
    Kernel("wl-subtree", {"iterations": 5}, "WeisfeilerLehman", {"n_iter": 5}),
    Kernel("vertex-histogram", {}, "VertexHistogram", {}),
    Kernel("edge-histogram", {}, "EdgeHistogram", {}),
    Kernel("wl-optimal-assignment", {"iterations": 5}, "WeisfeilerLehmanOptimalAssignment", {"n_iter": 5}, 600),
    Kernel("shortest-path", {}, "ShortestPath", {}),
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
