"""Judges an answer against the peer's. Each judge raises if they disagree, and else says how close they are."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np


@dataclass(frozen=True)
class Race:
    ours: Callable[[], Any]
    theirs: Callable[[], Any]
    agreement: Callable[[Any, Any], str]


def exact(actual: Any, expected: Any, tolerance: float = 1e-9) -> str:
    error = float(np.max(np.abs(actual - expected) / np.maximum(np.abs(expected), np.finfo(float).tiny)))
    if not error <= tolerance:
        raise AssertionError(f"The answers differ by {error:.1e}, relatively.")
    return f"within {error:.0e}"


def no_worse(actual: Any, expected: Any) -> str:
    """For local searches: the mean cost may be at most 0.5% above the peer's."""
    excess = float(np.mean(actual) / np.mean(expected) - 1)
    if not excess <= 0.005:
        raise AssertionError(f"The mean cost is {excess:.2%} above the peer's.")
    return f"mean cost {excess:+.2%}"
