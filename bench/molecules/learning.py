"""How the time to train a linear predictor grows with the number of molecules."""

from functools import partial
from pathlib import Path

import numpy as np

from harness.service import Launch, Service, encode
from peers.timing import timed

from .compounds import variants

SIZES = (10_000, 100_000)
HELD_OUT = 2000


def has_ring_nitrogen(smiles: str) -> int:
    return int("n" in smiles.replace("Mn", "").replace("Zn", "").replace("Sn", "").replace("In", ""))


def linear_predictor(launch: Launch, data: Path) -> str:
    """The class is whether a molecule has an aromatic nitrogen, which the methods do not get as a label."""
    smiles = variants(data, SIZES[-1] + HELD_OUT)
    held = {"items": [{"smiles": text} for text in smiles[-HELD_OUT:]]}
    truth = np.array([has_ring_nitrogen(text) for text in smiles[-HELD_OUT:]])
    results = []
    with Service(launch, heap="2g") as service:
        for size in SIZES:
            table = "smiles,target\n" + "".join(f"{text},{has_ring_nitrogen(text)}\n" for text in smiles[:size])
            service.post(f"/v1/collections/first-{size}/import?filename=all.csv&skipBad=true", table.encode())
        for method, params in {"wl-subtree": {}, "rgm": {"labels": "wl"}}.items():
            fit = partial(service.run, "fit", method=method, params=params, predictor={"type": "linear"})
            fit(name=f"{method}-warm-up", input={"collection": f"first-{SIZES[0]}"})
            small, large = (
                timed(partial(fit, name=f"{method}-{size}", input={"collection": f"first-{size}"}))[0] for size in SIZES
            )
            found = service.post(f"/v1/models/{method}-{SIZES[-1]}/predict", encode({"input": held}))["predictions"]
            right = f"{np.mean(found == truth):.1%} right, largest class {max(truth.mean(), 1 - truth.mean()):.1%}"
            results.append(
                f"`{method}`: {large / small:.1f} times as long, {large:.1f} s against {small:.1f} s, {right}"
            )
    return "100,000 against 10,000; " + "; ".join(results)
