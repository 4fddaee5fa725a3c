"""Reproduces published results through the HTTP API, and prints the tables of docs/accuracy.md."""

import sys
import time

from harness import options as command_line
from harness.service import Service

from .choosing import CHOOSING
from .classifiers import CLASSIFIERS
from .clustering import CLUSTERING
from .distributions import DISTRIBUTIONS
from .flows import FLOWS
from .generators import GENERATORS
from .nodes import NODES
from .predictors import PREDICTORS
from .reduction import REDUCTION
from .results import HEADER
from .retrieval import RETRIEVAL
from .sampling import SAMPLING
from .selection import SELECTION
from .wormholes import WORMHOLES

SECTIONS = {
    "Classifiers and clusters": CLASSIFIERS | CLUSTERING,
    "Transport": FLOWS | SAMPLING | SELECTION,
    "Search and reduction": RETRIEVAL | REDUCTION,
    "Networks": WORMHOLES | PREDICTORS | NODES | DISTRIBUTIONS | GENERATORS,
    "Choosing a method": CHOOSING,
}


def main() -> int:
    options = command_line.parser("reproduce", __doc__).parse_args()
    with Service(command_line.launch(options), heap="3g") as service:
        for title, experiments in SECTIONS.items():
            chosen = [name for name in experiments if any(part in name for part in options.only.split("|"))]
            if chosen:
                print(f"\n## {title}\n\n{HEADER}")
            for name in chosen:
                start = time.perf_counter()
                for result in experiments[name](service, options.data):
                    print(result.row(), flush=True)
                print(f"{name}: {time.perf_counter() - start:.0f} s", file=sys.stderr)
    return 0


if __name__ == "__main__":
    sys.exit(main())
