"""Times one workload on the peer and on each service, in turns."""

import statistics
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from harness.service import Service

from .agreement import Race

WARM_UP_REQUESTS = 6000
WARM_UP_SECONDS = 3
LEAST_SECONDS = 2
# Within a turn, a service repeats short work for this long.
TURN_SECONDS = 0.3


@dataclass(frozen=True)
class Timing:
    """Median seconds. The share outside the method and the agreement are the first service's."""

    peer: float
    services: list[float]
    outside: float
    agreement: str


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def repeat(work: Callable[[], Any], least_seconds: float) -> tuple[list[float], Any]:
    """The time of each run, and the last result."""
    times: list[float] = []
    while sum(times) < least_seconds:
        seconds, result = timed(work)
        times.append(seconds)
    return times, result


def median_seconds(work: Callable[[], Any]) -> float:
    """Of at least three runs, after a second to warm up."""
    repeat(work, 1)
    return statistics.median(seconds for _ in range(3) for seconds in repeat(work, TURN_SECONDS)[0])


def alternate(works: Sequence[Callable[[], Any]], turns: int) -> list[float]:
    """The median seconds of each, taken in turns."""
    for work in works:
        repeat(work, WARM_UP_SECONDS)
    times: list[list[float]] = [[] for _ in works]
    for _ in range(turns):
        for work, own in zip(works, times, strict=True):
            own += repeat(work, TURN_SECONDS)[0]
    return [statistics.median(own) for own in times]


def warm_up_http(service: Service) -> None:
    """The JVM compiles what runs once per request only after thousands of them."""
    request = service.compare("mmd", np.zeros((1, 1)), np.ones((1, 1)))
    for _ in range(WARM_UP_REQUESTS):
        request()


def run(prepare: Callable[[Service, Path], Race], services: Sequence[Service], data: Path, repeats: int) -> Timing:
    """Raises unless the last answer of each turn agrees with the peer's."""
    races = [prepare(service, data) for service in services]
    for race in races:
        repeat(race.ours, WARM_UP_SECONDS)
    computing = services[0].computing_seconds()
    theirs: list[float] = []
    ours: list[list[float]] = [[] for _ in races]
    while len(theirs) < repeats or sum(theirs) < LEAST_SECONDS:
        seconds, expected = timed(races[0].theirs)
        theirs.append(seconds)
        # A BLAS keeps its threads spinning for a moment after its last call.
        time.sleep(0.2)
        agreements = []
        for race, times in zip(races, ours, strict=True):
            turn, actual = repeat(race.ours, TURN_SECONDS)
            times += turn
            agreements.append(race.agreement(actual, expected))
    outside = 1 - (services[0].computing_seconds() - computing) / sum(ours[0])
    return Timing(statistics.median(theirs), [statistics.median(times) for times in ours], outside, agreements[0])
