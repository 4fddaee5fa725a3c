"""The command line of a benchmark."""

import argparse
from collections.abc import Callable, Mapping
from pathlib import Path

from .service import Launch, find_java


def parser(suite: str, description: str | None) -> argparse.ArgumentParser:
    arguments = argparse.ArgumentParser(prog=f"bench/run {suite}", description=description)
    arguments.add_argument("data", type=data_folder, help="the data folder; see docs/performance.md")
    arguments.add_argument("--jar", type=Path, required=True)
    arguments.add_argument("--java", type=Path, help="by default, an installed JDK 25")
    arguments.add_argument("--java-option", action="append", default=[], help="as in --java-option=-Xss2m")
    arguments.add_argument("--only", default="", help="run only the rows whose name contains this")
    return arguments


def data_folder(text: str) -> Path:
    if not Path(text, "tu").is_dir():
        raise argparse.ArgumentTypeError(f"{text} has no folder tu")
    return Path(text)


def launch(options: argparse.Namespace) -> Launch:
    java = options.java or find_java(25)
    if java is None:
        raise SystemExit("No JDK 25 was found; name a java command with --java.")
    return Launch(java, options.jar.resolve(), tuple(options.java_option))


def run_checks(suite: str, description: str | None, checks: Mapping[str, Callable[[Launch, Path], str]]) -> None:
    """Prints a table in Markdown, of checks that each start their own service."""
    options = parser(suite, description).parse_args()
    print("| Check | Result |\n|---|---|")
    for name, check in checks.items():
        if options.only in name:
            print(f"| {name} | {check(launch(options), options.data)} |", flush=True)
