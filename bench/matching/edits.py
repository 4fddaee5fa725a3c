"""Edit distance. A*-BMao is not on PyPI, so its times are recorded ones, scaled by the speed of the machine."""

import gzip
import json
import random
import statistics
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from harness.service import Launch, Service, encode
from molecules.compounds import read
from peers.machine import slowness
from peers.timing import timed

# A*-BMao's seconds on one core of the machine that `slowness` refers to.
PEER_SECONDS = {"aids700nef": 0.18e-3, "10 to 15": 23e-3, "16 to 20": 0.27, "3": 4e-3, "5": 35e-3, "7": 0.5}


def against_peer(seconds: float, work: str, scale: float) -> str:
    return f"{1000 * seconds:.3g} ms ({scale * PEER_SECONDS[work] / seconds:.1f}x)"


def published(launch: Launch, data: Path) -> str:
    results = []
    with Service(launch) as service:
        scale = slowness(service, data)
        for name in ("linux", "aids700nef"):
            records = map(json.loads, (data / "ged" / f"{name}.jsonl").read_text().splitlines())
            items = [{"graph": {"edges": one["edges"], "nodeLabels": one["labels"]}} for one in records]
            body = encode({"method": "edit-distance", "rows": {"items": items}})
            seconds, answer = timed(partial(service.post, "/v1/matrix", body))
            expected = np.load(data / "ged" / f"{name}_ged.npy")
            wrong = np.sum((np.array(answer["values"]) != expected) & (expected >= 0))
            if wrong or answer["unconverged"]:
                raise AssertionError(f"{name}: {wrong} distances differ, and {answer['unconverged']} are unproved.")
            pair = seconds / (len(items) * (len(items) - 1) / 2)
            speed = against_peer(pair, name, scale) if name in PEER_SECONDS else f"{1000 * pair:.3g} ms"
            results.append(f"{name}: all {np.sum(expected >= 0):,} equal and proved, a pair in {speed}")
    return "; ".join(results) + f"; the machine's factor is {scale:.2f}"


def molecules(launch: Launch, data: Path) -> str:
    """One request at a time, so on one core."""
    compounds = read(data, "screening/hiv")
    generator = random.Random(1)

    def pairs(smallest: int, largest: int, count: int) -> list[list[str]]:
        fitting = [smiles for smiles, molecule in compounds if smallest <= molecule.GetNumAtoms() <= largest]
        return [generator.sample(fitting, 2) for _ in range(count)]

    def solve(chosen: list[list[str]], **params: Any) -> tuple[float, list[Any]]:
        requests = [{"a": {"smiles": a}, "b": {"smiles": b}} for a, b in chosen]
        bodies = [encode({"method": "edit-distance", "params": params, **request}) for request in requests]
        seconds, answers = timed(lambda: [service.post("/v1/compare", body) for body in bodies])
        return seconds / len(chosen), answers

    results = []
    with Service(launch) as service:
        scale = slowness(service, data)
        solve(pairs(10, 15, 1000))
        for smallest, largest in ((10, 15), (16, 20)):
            seconds, answers = solve(pairs(smallest, largest, 300), effort=10**11)
            proved, name = sum(answer["converged"] for answer in answers), f"{smallest} to {largest}"
            results.append(f"{name} atoms: {proved} of {len(answers)} proved, in {against_peer(seconds, name, scale)}")
        large = pairs(25, 30, 50)
        seconds, answers = solve(large)
        open_pairs = [(pair, answer) for pair, answer in zip(large, answers, strict=True) if not answer["converged"]]
        _, longer = solve([pair for pair, _ in open_pairs], effort=10 * answers[0]["params"]["effort"])
    cheaper = sum(long["value"] < short["value"] for long, (_, short) in zip(longer, open_pairs, strict=True))
    gap, value = (statistics.mean(answer[field] for answer in answers) for field in ("residual", "value"))
    return "; ".join(results) + (
        f"; 25 to 30 atoms: {seconds:.2f} s, {len(large) - len(open_pairs)} of {len(large)} proved, "
        f"a mean gap of {gap:.1f} at a mean distance of {value:.1f}, and ten times the effort improves {cheaper}"
    )


def aids42k(data: Path) -> list[dict[str, Any]]:
    graphs: list[dict[str, Any]] = []
    text = gzip.decompress((data / "ged" / "AIDS42k.txt.gz").read_bytes()).decode()
    for kind, *words in map(str.split, text.splitlines()):
        if kind == "t":
            graphs.append({"nodeLabels": [], "edges": [], "edgeLabels": []})
        elif kind == "v":
            graphs[-1]["nodeLabels"].append(words[1])
        else:
            graphs[-1]["edges"].append([int(words[0]), int(words[1])])
            graphs[-1]["edgeLabels"].append(words[2])
    return [{"id": str(number), "graph": graph} for number, graph in enumerate(graphs)]


def range_search(launch: Launch, data: Path) -> str:
    """The mean over 100 stored graphs as queries, each in its own request, and then together in one."""
    items = aids42k(data)
    generator = random.Random(0)
    results = []
    with Service(launch) as service:
        scale = slowness(service, data)
        for start in range(0, len(items), 5000):
            service.post("/v1/collections/aids/items", encode({"items": items[start : start + 5000]}))

        post = service.connect()

        def ask(threshold: int, **fields: Any) -> Any:
            request = {"method": "edit-distance", "params": {"effort": 10**10}, "threshold": threshold, **fields}
            return post("/v1/collections/aids/search", encode(request))

        def search(queries: list[dict[str, Any]], threshold: int) -> list[Any]:
            return [ask(threshold, query=one) for one in queries]

        search(generator.sample(items, 4000), 2)
        search(generator.sample(items, 100), 4)
        queries = generator.sample(items, 100)
        for threshold in (3, 5, 7):
            seconds, answers = timed(partial(search, queries, threshold))
            exact, hits = sum(one["exact"] for one in answers), sum(len(one["hits"]) for one in answers)
            speed = against_peer(seconds / len(queries), str(threshold), scale)
            seconds, _ = timed(partial(ask, threshold, queries={"items": queries}))
            together = against_peer(seconds / len(queries), str(threshold), scale)
            results.append(f"within {threshold}: {speed}, together {together}, {exact} exact, {hits:,} hits")
    return "; ".join(results)
