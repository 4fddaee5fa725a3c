"""Checks imports and jobs at scale, under `kill -9`, and on damaged files, and prints a table in Markdown."""

from collections.abc import Callable
from pathlib import Path

from harness import options as command_line
from harness.service import Launch

from . import crashes, damage, growth, scale, writers

CHECKS: dict[str, Callable[[Launch, Path], str]] = {
    "Import of NCI1, against unzipping and `numpy.loadtxt`": scale.nci1_import,
    "Import of 100,000 molecules, against 10,000": scale.import_growth,
    "`wl-subtree` job of 20,000 x 20,000 molecules": scale.large_matrix,
    "Damaged files in a 256 MiB heap": damage.damaged_files,
    "Files that common libraries write by default": writers.default_files,
    "Files of ten times a usual size, in a 1 GiB heap": growth.tenfold_files,
    "Ten rounds of `kill -9`, H2": crashes.on_h2,
    "Ten rounds of `kill -9`, PostgreSQL": crashes.on_postgres,
}


if __name__ == "__main__":
    command_line.run_checks("storage", __doc__, CHECKS)
