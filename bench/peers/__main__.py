"""Runs the benchmark and prints its tables as Markdown."""

import argparse
import platform
from contextlib import ExitStack
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path

from harness import options as command_line
from harness.service import Launch, Service, find_java

from . import timing
from .checks import CHECKS
from .limits import LIMITS
from .races import GROUPS, Races
from .scaling import SCALING


def variants(launch: Launch) -> dict[str, Launch]:
    """The other ways in which the main workloads are run."""
    older = find_java(17)
    scalar = replace(launch, java_options=(*launch.java_options, "-Dgraphkin.simd=false"))
    return {"Scalar": scalar} | ({} if older is None else {"JDK 17": replace(launch, java=older)})


def print_races(races: Races, service: Service, others: dict[str, Launch], options: argparse.Namespace) -> None:
    headings = ["Work", "Peer, s", "Graphkin, s", "Ratio", *others, "Outside", "Answers"]
    print(f"\n| {' | '.join(headings)} |\n{'|---' * len(headings)}|")
    with ExitStack() as stack:
        services = [service, *(stack.enter_context(Service(launch)) for launch in others.values())]
        for other in services[1:]:
            timing.warm_up_http(other)
        for name, prepare in races.items():
            found = timing.run(prepare, services, options.data, options.repeats)
            ratios = [f"{found.peer / seconds:.1f}" for seconds in found.services]
            cells = [name, f"{found.peer:.3g}", f"{found.services[0]:.3g}", *ratios, f"{found.outside:.0%}"]
            print(f"| {' | '.join(cells)} | {found.agreement} |", flush=True)


def print_against_baseline(launch: Launch, options: argparse.Namespace) -> None:
    """Times the main workloads on this jar and on another in turns, without the peers."""
    print("| Work | Baseline, s | This build, s | Ratio |\n|---|---|---|---|")
    with Service(replace(launch, jar=options.baseline.resolve())) as old, Service(launch) as new:
        for service in (old, new):
            timing.warm_up_http(service)
        for name, prepare in GROUPS["main"].items():
            if options.only in name:
                before, now = timing.alternate([prepare(one, options.data).ours for one in (old, new)], options.repeats)
                print(f"| {name} | {before:.3g} | {now:.3g} | {before / now:.2f} |", flush=True)


def main() -> None:
    parser = command_line.parser("peers", __doc__)
    parser.add_argument("--repeats", type=int, default=3, help="the least number of timed runs of each side")
    parser.add_argument("--group", choices=[*GROUPS, "checks"], action="append", help="run only these tables")
    parser.add_argument("--baseline", type=Path, help="time the main group against this jar, and not the peers")
    options = parser.parse_args()
    groups = options.group or [*GROUPS, "checks"]
    launch = command_line.launch(options)
    if options.baseline:
        print_against_baseline(launch, options)
        return
    with Service(launch) as service:
        info = service.get("/actuator/info")
        peers = ", ".join(f"{name} {version(name)}" for name in ("POT", "GraKeL", "numpy"))
        print(f"Java {info['java']['version']}, {info['engine']}, {platform.machine()}; {peers}")
        timing.warm_up_http(service)
        for group, races in GROUPS.items():
            chosen = {name: race for name, race in races.items() if options.only in name and group in groups}
            if chosen:
                print_races(chosen, service, variants(launch) if group == "main" else {}, options)
        print("\n| Check | Result |\n|---|---|")
        for name, check in (CHECKS | SCALING | LIMITS).items():
            if options.only in name and "checks" in groups:
                print(f"| {name} | {check(service, options.data)} |", flush=True)


if __name__ == "__main__":
    main()
