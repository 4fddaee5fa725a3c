"""A row of docs/accuracy.md."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from harness.service import Service


@dataclass(frozen=True)
class Result:
    """`baseline` is what a trivial answer scores, and `settings` holds every setting that is not a default."""

    name: str
    published: str
    ours: str
    baseline: str
    settings: Mapping[str, Any] = field(default_factory=dict)

    def row(self) -> str:
        return f"| {self.name} | {self.published} | {self.ours} | {self.baseline} | {describe(self.settings)} |"


Experiments = dict[str, Callable[[Service, Path], list[Result]]]
HEADER = "| Result | Published | Ours | Baseline | Settings |\n|---|---|---|---|---|"


def describe(value: Any) -> str:
    """A list holds the values that validation chose among."""
    if isinstance(value, Mapping) and "method" in value:
        return f"`{value['method']}`" + (f" ({describe(value['params'])})" if value.get("params") else "")
    if isinstance(value, Mapping):
        return ", ".join(f"`{name}` {describe(inner)}" for name, inner in value.items())
    if isinstance(value, list | tuple):
        return " or ".join(map(describe, value))
    return f"{value:.3g}" if isinstance(value, float) else str(value).lower()


def spread(scores: Any, style: str) -> str:
    return f"{np.mean(scores):{style}} ± {np.std(scores):{style}}"
