"""Reproduces published results through the HTTP API, and prints tables in Markdown."""

import sys
import time

from harness import options as command_line
from harness.service import Service

from .choosing import CHOOSING
from .classifiers import classify
from .distributions import DISTRIBUTIONS
from .flows import FLOWS
from .nodes import NODES
from .predictors import PREDICTORS
from .reduction import REDUCTION
from .retrieval import RETRIEVAL
from .sampling import SAMPLING
from .selection import SELECTION
from .wormholes import WORMHOLES

EXPERIMENTS = (
    FLOWS | SAMPLING | SELECTION | REDUCTION | RETRIEVAL | WORMHOLES | PREDICTORS | NODES | DISTRIBUTIONS | CHOOSING
)


def main() -> int:
    options = command_line.parser("reproduce", __doc__).parse_args()
    classify(command_line.launch(options), options.data, options.only)
    with Service(command_line.launch(options), heap="2g") as service:
        print("\n| Result | Ours | Seconds |\n|---|---|---|")
        for name, experiment in EXPERIMENTS.items():
            if options.only in name:
                start = time.perf_counter()
                ours = experiment(service, options.data)
                print(f"| {name} | {ours} | {time.perf_counter() - start:.0f} |", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
