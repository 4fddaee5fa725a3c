"""What the client raises and warns of."""

import warnings
from collections.abc import Iterable, Mapping
from typing import Any


class GraphkinError(Exception):
    """What the service refused, in its own words.

    `pointer` is the place in the request. `job` is the id of the job that was being waited for, if any. It may still
    be running.
    """

    def __init__(self, problem: Mapping[str, Any]) -> None:
        super().__init__(problem)
        self.detail: str = problem["detail"]
        self.code: str = problem["code"]
        self.pointer: str = problem.get("pointer", "")
        self.job: str | None = None

    def __str__(self) -> str:
        return (
            self.detail + (f" (at {self.pointer})" if self.pointer else "") + (f" (job {self.job})" if self.job else "")
        )

    def wants_job(self) -> bool:
        return self.code in ("too-large", "deadline-exceeded") and "/v1/jobs" in self.detail

    def may_pass(self) -> bool:
        """Whether the service, its database or a proxy is away for now."""
        return self.code in ("storage-unavailable", "cancelled", "busy", "http-error")


class GraphkinWarning(UserWarning):
    """Input that was ignored or is doubtful, or a solver that did not converge."""


def warn(texts: Iterable[str]) -> None:
    for text in texts:
        warnings.warn(text, GraphkinWarning, stacklevel=4)
