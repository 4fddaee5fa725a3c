"""The supervised networks, on MoleculeNet's tables and on MUTAG."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import quote

import numpy as np
from sklearn.metrics import roc_auc_score
from sklearn.model_selection import StratifiedKFold

from harness.service import Service

from .results import Experiments, Result, spread
from .training import Trained, tu_items, two_at_a_time

FOLDS = 10


@dataclass(frozen=True)
class Table:
    name: str
    target: str
    is_numeric: bool
    splits: int
    params: dict[str, Any]


ESOL = Table("ESOL", "measured log solubility in mols per litre", True, 5, {})
# The larger tables get fewer splits and epochs, to keep each to a few minutes.
BRIEF = {"epochs": 25, "annealing": 0.1}
BACE = Table("BACE", "Class", False, 2, BRIEF)
BBBP = Table("BBBP", "p_np", False, 2, BRIEF)
LIPOPHILICITY = Table("Lipophilicity", "exp", True, 2, BRIEF)


def property_of(method: str, table: Table, published: str, service: Service, data: Path) -> list[Result]:
    """Random splits of 80, 10 and 10 percent; the second part chooses the epoch, and the third is scored."""
    path = f"/v1/parse?filename=table.csv&skipBad=true&target={quote(table.target)}"
    items = service.post(path, (data / "molecules" / f"{table.name.lower()}.csv").read_bytes())["items"]
    params = table.params | {"task": "regression" if table.is_numeric else "classification"}

    def scores(seed: int) -> tuple[float, float]:
        shuffled = [items[index] for index in np.random.default_rng(seed).permutation(len(items))]
        tenth = len(items) // 10
        test, held, training = shuffled[:tenth], shuffled[tenth : 2 * tenth], shuffled[2 * tenth :]
        model = Trained(service, method, params | {"seed": seed}, training, held)
        truth = np.array([item["target"] for item in test], dtype=float)
        if not table.is_numeric:
            return roc_auc_score(truth, model.predict(test, "probabilities")[:, 1]), 0.5
        guesses = (model.predict(test), np.mean([item["target"] for item in training]))
        found, trivial = (float(np.sqrt(np.mean((guess - truth) ** 2))) for guess in guesses)
        return found, trivial

    ours, baseline = np.transpose(two_at_a_time(scores, range(table.splits)))
    name = f"`{method}`, {table.name} {'RMSE' if table.is_numeric else 'ROC-AUC'}"
    return [Result(name, published, spread(ours, ".3f"), f"{baseline.mean():.3f}", table.params)]


def mutagenicity(service: Service, data: Path) -> list[Result]:
    """The paper keeps each fold's best epoch on its test part. The honest figure takes the last."""
    items = tu_items(service, data, "MUTAG")
    params = {"epochs": 350, "patience": 0, "annealing": 0.1}

    def accuracies(split: Any) -> Any:
        training, test = ([items[index] for index in part] for part in split)
        return Trained(service, "dkepool-net", params, training, test).findings["curves"]["validationAccuracy"]

    classes = [item["target"] for item in items]
    splits = StratifiedKFold(FOLDS, shuffle=True, random_state=0).split(items, classes)
    curves = 100 * np.array(two_at_a_time(accuracies, splits))
    largest = f"{100 * np.unique(classes, return_counts=True)[1].max() / len(items):.1f}"
    return [
        Result(
            "`dkepool-net`, MUTAG, best epoch on the test part",
            "97.3",
            spread(curves.max(axis=1), ".1f"),
            largest,
            params,
        ),
        Result("`dkepool-net`, MUTAG, last epoch", "", spread(curves[:, -1], ".1f"), largest, params),
    ]


PREDICTORS: Experiments = {
    "`ot-gnn`, ESOL": partial(property_of, "ot-gnn", ESOL, "0.605"),
    "`dmpnn`, ESOL": partial(property_of, "dmpnn", ESOL, "0.635"),
    "`ot-gnn`, BACE": partial(property_of, "ot-gnn", BACE, "0.873"),
    "`ot-gnn`, BBBP": partial(property_of, "ot-gnn", BBBP, "0.920"),
    "`ot-gnn`, Lipophilicity": partial(property_of, "ot-gnn", LIPOPHILICITY, "0.604"),
    "`dkepool-net`, MUTAG": mutagenicity,
}
