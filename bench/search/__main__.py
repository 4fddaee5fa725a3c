"""Runs the search benchmark and prints its tables as Markdown."""

import sys

from harness import options as command_line
from harness.service import Service

from .indexes import INDEXES, SIZES, measure
from .scans import SCANS


def main() -> int:
    options = command_line.parser("search", __doc__).parse_args()
    with Service(command_line.launch(options), heap="2g") as service:
        print("| Exact search | Result |\n|---|---|")
        for name, scan in SCANS.items():
            if options.only in name:
                print(f"| {name} | {scan(service, options.data)} |", flush=True)
        print("\n| Index | Items | Build, s | Candidates | Recall@10 | One query, ms | In a batch, ms |")
        print("|---" * 7 + "|")
        for size in SIZES:
            for name, index in INDEXES.items():
                if options.only in f"{name} {size}":
                    print(f"| {name} | {size:,} | {measure(index, size, service, options.data)} |", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
