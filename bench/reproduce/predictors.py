"""The supervised networks: solubility on ESOL, and mutagenicity on MUTAG."""

import csv
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from sklearn.model_selection import StratifiedKFold

from harness.service import Service

from .training import Item, Trained, spread, two_at_a_time

SPLITS = 5
FOLDS = 10


def solubility(method: str, service: Service, data: Path) -> str:
    """Random splits of 80, 10 and 10 percent; the second part chooses the epoch, and the third is scored."""
    with (data / "molecules" / "esol.csv").open() as table:
        items = [
            {"smiles": row["smiles"].strip(), "target": float(row["measured log solubility in mols per litre"])}
            for row in csv.DictReader(table)
        ]

    def error(seed: int) -> float:
        shuffled = [items[index] for index in np.random.default_rng(seed).permutation(len(items))]
        tenth = len(items) // 10
        test, held, training = shuffled[:tenth], shuffled[tenth : 2 * tenth], shuffled[2 * tenth :]
        found = Trained(service, method, {"seed": seed}, training, held).predict(test)
        return float(np.sqrt(np.mean((found - [item["target"] for item in test]) ** 2)))

    return spread(two_at_a_time(error, range(SPLITS)), ".3f")


def mutagenicity(service: Service, data: Path) -> str:
    """The paper keeps each fold's best epoch on its test part. The honest figure takes the last."""
    items: list[Item] = service.post("/v1/parse?filename=MUTAG.zip", (data / "tu" / "MUTAG.zip").read_bytes())["items"]
    params = {"epochs": 350, "patience": 0, "annealing": 0.1}

    def accuracies(split: Any) -> Any:
        training, test = ([items[index] for index in part] for part in split)
        return Trained(service, "dkepool-net", params, training, test).findings["curves"]["validationAccuracy"]

    splits = StratifiedKFold(FOLDS, shuffle=True, random_state=0).split(items, [item["target"] for item in items])
    curves = 100 * np.array(two_at_a_time(accuracies, splits))
    return f"{spread(curves.max(axis=1), '.1f')}; {spread(curves[:, -1], '.1f')}"


PREDICTORS: dict[str, Callable[[Service, Path], str]] = {
    "`ot-gnn`, ESOL RMSE": partial(solubility, "ot-gnn"),
    "`dmpnn`, ESOL RMSE": partial(solubility, "dmpnn"),
    "`dkepool-net`, MUTAG: best epoch on test; last epoch": mutagenicity,
}
