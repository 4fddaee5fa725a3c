"""Runs the benchmark and prints its tables as Markdown."""

import platform
import statistics
import sys
import time
from collections.abc import Callable
from importlib.metadata import version
from typing import Any

from harness import options as command_line
from harness.service import Service

from .agreement import Race
from .checks import CHECKS
from .races import RACES
from .scaling import SCALING

WARM_UP_SECONDS = 3
LEAST_SECONDS = 2


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def run_race(race: Race, repeats: int) -> tuple[float, float, str]:
    """Returns the median seconds of the peer and of the service, and how their answers compare."""
    warm_until = time.perf_counter() + WARM_UP_SECONDS
    while time.perf_counter() < warm_until:
        race.ours()
    theirs: list[float] = []
    ours: list[float] = []
    while len(ours) < repeats or sum(theirs) < LEAST_SECONDS:
        seconds, expected = timed(race.theirs)
        theirs.append(seconds)
        # A BLAS keeps its threads spinning for a moment after its last call.
        time.sleep(0.2)
        seconds, actual = timed(race.ours)
        ours.append(seconds)
    return statistics.median(theirs), statistics.median(ours), race.agreement(actual, expected)


def main() -> int:
    parser = command_line.parser("peers", __doc__)
    parser.add_argument("--repeats", type=int, default=3, help="the least number of timed runs of each side")
    options = parser.parse_args()
    with Service(command_line.launch(options)) as service:
        info = service.get("/actuator/info")
        peers = ", ".join(f"{name} {version(name)}" for name in ("POT", "GraKeL", "numpy"))
        print(f"Java {info['java']['version']}, {info['engine']}, {platform.machine()}; {peers}\n")
        print("| Work | Peer, s | Graphkin, s | Ratio | Answers |\n|---|---|---|---|---|")
        for name, prepare in RACES.items():
            if options.only in name:
                theirs, ours, agreement = run_race(prepare(service, options.data), options.repeats)
                print(f"| {name} | {theirs:.3g} | {ours:.3g} | {theirs / ours:.1f} | {agreement} |", flush=True)
        print("\n| Check | Result |\n|---|---|")
        for name, check in (CHECKS | SCALING).items():
            if options.only in name:
                print(f"| {name} | {check(service, options.data)} |", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
