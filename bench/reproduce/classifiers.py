"""Published accuracies, by nested 10-fold cross-validation."""

import json
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from harness.service import Launch, Service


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
WEIGHTED_LINEAR = {"type": "linear", "balanced": True}
STARTS: dict[str, list[Any]] = {"seed": [0, 1, 2, 3, 4]}

EXPERIMENTS = [
    Experiment("wl-subtree", "MUTAG", "", {"iterations": [1, 2, 3, 4]}, repeats=5),
    Experiment("kath", "MUTAG", "about WL's", {"depth": [1, 2, 3, 4]}, repeats=5),
    Experiment("rgm", "MUTAG", "87.8", {}, RGM, (0.001, 0.01, 0.1, 1, 10), repeats=5),
    Experiment("hadamard-code", "ENZYMES", "51.3", {"iterations": [2, 4]}, {"match": "min"}),
    Experiment("linear-fgw", "BZR", "86.1", FGW_GRID, predictor=BOTH_KERNELS),
    Experiment("linear-fgw", "ENZYMES", "85.3", FGW_GRID, {"iterations": 1}, repeats=3, predictor=BOTH_KERNELS),
    Experiment("linear-fgw", "PROTEINS", "83.3", FGW_GRID, {"iterations": 1}, repeats=3, predictor=BOTH_KERNELS),
    Experiment("wl-subtree", "NCI1", "84.8", {"iterations": [5, 8]}, penalties=NCI1_PENALTIES),
    Experiment("wl-ns-ddk", "NCI1", "84.8", {}, {"iterations": 4}, NCI1_PENALTIES),
    Experiment("wl-ddk", "NCI1", "84.9", {}, penalties=NCI1_PENALTIES),
    Experiment("kath", "NCI1", "about WL's", {}, penalties=NCI1_PENALTIES),
    Experiment("rgm", "NCI1", "83.7", {}, RGM, (0.01, 0.1)),
    Experiment("flowpool", "BZR", "72.5", STARTS, {}, (1,), 3, WEIGHTED_LINEAR, "balanced-accuracy"),
    Experiment("kmeans-pool", "BZR", "68.9", STARTS, {}, (1,), 3, WEIGHTED_LINEAR, "balanced-accuracy"),
]


def classify(launch: Launch, data: Path, only: str) -> None:
    if runs := [run for run in EXPERIMENTS if only in f"{run.method} {run.data}"]:
        with Service(launch, heap="3g") as service:
            tabulate(service, data, runs)


def tabulate(service: Service, data: Path, runs: list[Experiment]) -> None:
    print("| Method | Data | Fixed | Chosen among | Published | Ours | Largest class | Seconds |\n" + "|---" * 8 + "|")
    for name in {run.data for run in runs}:
        service.post(f"/v1/collections/{name}/import", (data / "tu" / f"{name}.zip").read_bytes())
    for run in runs:
        start = time.perf_counter()
        predictor = run.predictor | {"c": run.penalties}
        request = {"method": run.method, "params": run.params, "grid": run.grid, "repeats": run.repeats}
        result = service.run(
            "evaluate", **request, input={"collection": run.data}, predictor=predictor, metric=run.metric
        )
        fixed, chosen = (json.dumps(part).strip("{}").replace('"', "") for part in (run.params, run.grid | predictor))
        ours = f"{100 * result['mean']:.1f} ± {100 * result['std']:.1f}"
        cells = [f"`{run.method}`", run.data, fixed, chosen, run.published, ours, f"{100 * result['baseline']:.1f}"]
        print(f"| {' | '.join(cells)} | {time.perf_counter() - start:.0f} |", flush=True)
