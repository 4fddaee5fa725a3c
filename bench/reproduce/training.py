"""What the experiments on trained networks share."""

import itertools
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from harness.service import Service, encode

Item = dict[str, Any]
Given = TypeVar("Given")
Found = TypeVar("Found")

NUMBERS = itertools.count()


class Trained:
    """A model, fitted on creation."""

    def __init__(
        self, service: Service, method: str, params: dict[str, Any], items: Sequence[Item], held: Sequence[Item] = ()
    ) -> None:
        self.service = service
        self.name = f"{method}-{next(NUMBERS)}"
        sets = {"input": {"items": items}} | ({"validation": {"items": held}} if held else {})
        self.findings = service.run("fit", name=self.name, method=method, params=params, **sets)["findings"]

    def ask(self, operation: str, **fields: Any) -> Any:
        return self.service.post(f"/v1/{operation}", encode({"model": self.name, **fields}))

    def vectors(self, items: Sequence[Item], operation: str = "embeddings") -> Any:
        return np.array(self.ask(operation, input={"items": items})["vectors"])

    def predict(self, items: Sequence[Item], field: str = "predictions") -> Any:
        answer = self.service.post(f"/v1/models/{self.name}/predict", encode({"input": {"items": items}}))
        return np.array(answer[field])


def two_at_a_time(work: Callable[[Given], Found], cases: Iterable[Given]) -> list[Found]:
    """A training uses one core for its tensors."""
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(work, cases))


def tu_items(service: Service, data: Path, name: str) -> list[Item]:
    items: list[Item] = service.post("/v1/parse", (data / "tu" / f"{name}.zip").read_bytes())["items"]
    return items
