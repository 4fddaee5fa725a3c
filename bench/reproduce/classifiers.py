"""Published accuracies, by nested 10-fold cross-validation."""

from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path
from typing import Any

from harness.service import Service

from .results import Experiments, Result


@dataclass(frozen=True)
class Experiment:
    method: str
    data: str
    published: str
    grid: dict[str, list[Any]]
    params: dict[str, Any] = field(default_factory=dict)
    penalties: tuple[float, ...] = (1, 10, 100)
    repeats: int = 1
    predictor: dict[str, Any] = field(default_factory=dict)
    metric: str = "accuracy"


NCI1_PENALTIES = (3, 30)
RGM = {"labels": "wl", "normalize": False}
BOTH_KERNELS = {"power": [1, 2]}
FGW_GRID: dict[str, list[Any]] = {"alpha": [0.1, 0.5, 0.9]}
UNWEIGHTED = {"iterations": 1, "weighted": False}
PAPERS_GRID: dict[str, list[Any]] = {"alpha": [0, 0.5, 0.9], "standardize": [True, False]}
PAPERS_PENALTIES = (0.5, 4, 32, 256)
PAPERS_KERNEL = {"power": 2, "gamma": [0.01, 0.1, 1, 10]}
WEIGHTED_LINEAR = {"type": "linear", "balanced": True}
STARTS: dict[str, list[Any]] = {"seed": [0, 1, 2, 3, 4]}

EXPERIMENTS = [
    Experiment("wl-subtree", "MUTAG", "", {"iterations": [1, 2, 3, 4]}, repeats=5),
    Experiment("kath", "MUTAG", "about WL's", {"depth": [1, 2, 3, 4]}, repeats=5),
    Experiment("rgm", "MUTAG", "87.8", {}, RGM, (0.001, 0.01, 0.1, 1, 10), repeats=5),
    Experiment("hadamard-code", "ENZYMES", "51.3", {"iterations": [2, 4]}, {"match": "min"}),
    Experiment("linear-fgw", "BZR", "86.1", FGW_GRID, predictor=BOTH_KERNELS),
    Experiment("linear-fgw", "ENZYMES", "85.3", FGW_GRID, {"iterations": 1}, predictor=BOTH_KERNELS),
    Experiment("linear-fgw", "PROTEINS", "83.3", FGW_GRID, {"iterations": 1}, predictor=BOTH_KERNELS),
    Experiment("linear-fgw", "ENZYMES", "85.3", PAPERS_GRID, UNWEIGHTED, PAPERS_PENALTIES, predictor=PAPERS_KERNEL),
    Experiment("linear-fgw", "PROTEINS", "83.3", PAPERS_GRID, UNWEIGHTED, PAPERS_PENALTIES, predictor=PAPERS_KERNEL),
    Experiment("wl-subtree", "NCI1", "84.8", {"iterations": [5, 8]}, penalties=NCI1_PENALTIES),
    Experiment("wl-ns-ddk", "NCI1", "84.8", {}, {"iterations": 4}, NCI1_PENALTIES),
    Experiment("wl-ddk", "NCI1", "84.9", {}, penalties=NCI1_PENALTIES),
    Experiment("kath", "NCI1", "about WL's", {}, penalties=NCI1_PENALTIES),
    Experiment("rgm", "NCI1", "83.7", {}, RGM, (0.01, 0.1)),
    Experiment("flowpool", "BZR", "72.5", STARTS, {}, (1,), 3, WEIGHTED_LINEAR, "balanced-accuracy"),
    Experiment("kmeans-pool", "BZR", "68.9", STARTS, {}, (1,), 3, WEIGHTED_LINEAR, "balanced-accuracy"),
]


@cache
def stored(service: Service, data: Path, name: str) -> str:
    service.post(f"/v1/collections/{name}/import", (data / "tu" / f"{name}.zip").read_bytes())
    return name


def classify(run: Experiment, service: Service, data: Path) -> list[Result]:
    predictor = run.predictor | {"c": run.penalties}
    request = {"method": run.method, "params": run.params, "grid": run.grid, "repeats": run.repeats}
    items = {"collection": stored(service, data, run.data)}
    result = service.run("evaluate", **request, input=items, predictor=predictor, metric=run.metric)
    ours = f"{100 * result['mean']:.1f} ± {100 * result['std']:.1f}"
    settings = run.params | run.grid | predictor | ({"repeats": run.repeats} if run.repeats > 1 else {})
    return [Result(f"`{run.method}` on {run.data}", run.published, ours, f"{100 * result['baseline']:.1f}", settings)]


CLASSIFIERS: Experiments = {
    f"{run.method} {run.data}" + (", unweighted" if "weighted" in run.params else ""): partial(classify, run)
    for run in EXPERIMENTS
}
