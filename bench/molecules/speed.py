"""Import and search over HTTP, against FPSim2 in process with its usual 2,048 bits."""

import statistics
import tempfile
import time
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from FPSim2 import FPSim2Engine
from FPSim2.io import create_db_file
from rdkit import Chem, DataStructs

from harness.service import Launch, Service, encode
from peers.timing import timed

from .compounds import fingerprints, read, store, variants

K = 10
TIMED_QUERIES = 300
TURNS = 3
WARM_UP_QUERIES = 4000


def build_peer(smiles: list[str], file: Path) -> None:
    rows = [[text, position] for position, text in enumerate(smiles)]
    unfinished = file.with_suffix(".part")
    create_db_file(rows, str(unfinished), "smiles", "Morgan", {"radius": 2, "fpSize": 2048})
    unfinished.rename(file)


def peer_file(smiles: list[str]) -> Path:
    """It is kept for later runs, since FPSim2 takes minutes for a million."""
    return Path(tempfile.gettempdir(), f"graphkin-fpsim2-{zlib.crc32(''.join(smiles).encode())}.h5")


def searcher(service: Service) -> Callable[[dict[str, Any]], Any]:
    post = service.connect()

    def search(request: dict[str, Any]) -> Any:
        answer = post("/v1/collections/library/search", encode({"method": "morgan", "k": K, **request}))
        if not answer.get("exact"):
            raise AssertionError(f"The search failed: {answer}")
        return answer

    return search


def race(service: Service, peer: Any, data: Path) -> str:
    """No query is in the library, and none that is timed was sent before."""
    queries = [smiles for smiles, _ in read(data, "molecules/lipophilicity")]
    search = searcher(service)
    first, _ = timed(lambda: search({"query": {"smiles": "CCO"}}))
    warming, fresh = queries[2 * TURNS * TIMED_QUERIES :], iter(queries)
    for number in range(WARM_UP_QUERIES):
        search({"query": {"smiles": warming[number % len(warming)]}})
    search({"queries": {"items": [{"smiles": smiles} for smiles in warming[:TIMED_QUERIES]]}})

    ours, theirs, our_batches, their_batches = [], [], [], []
    for _ in range(TURNS):
        for smiles in (next(fresh) for _ in range(TIMED_QUERIES)):
            start = time.perf_counter()
            search({"query": {"smiles": smiles}})
            middle = time.perf_counter()
            peer.top_k(smiles, k=K, threshold=0.0, n_workers=1)
            ours.append(middle - start)
            theirs.append(time.perf_counter() - middle)
        batch = [next(fresh) for _ in range(TIMED_QUERIES)]
        start = time.perf_counter()
        search({"queries": {"items": [{"smiles": smiles} for smiles in batch]}})
        middle = time.perf_counter()
        for smiles in batch:
            peer.top_k(smiles, k=K, threshold=0.0, n_workers=1)
        our_batches.append(middle - start)
        their_batches.append(time.perf_counter() - middle)
    one, other = statistics.median(ours), statistics.median(theirs)
    ratio = statistics.median(their_batches) / statistics.median(our_batches)
    return (
        f"one query {1000 * one:.2f} ms against {1000 * other:.2f} ms ({other / one:.1f}x); "
        f"a batch of {TIMED_QUERIES} {ratio:.1f}x; the first query, which builds the fingerprints, {first:.1f} s"
    )


def exact_share(service: Service, library: list[str], data: Path) -> float:
    """The share of queries whose ten best values are those of RDKit's scan of unfolded fingerprints."""
    prints = [fingerprints([Chem.MolFromSmiles(smiles)])[0] for smiles in library]
    queries = read(data, "molecules/bace")[::30]
    search = searcher(service)
    agree = 0
    for smiles, molecule in queries:
        expected = sorted(DataStructs.BulkTanimotoSimilarity(fingerprints([molecule])[0], prints), reverse=True)[:K]
        agree += np.allclose([hit["value"] for hit in search({"query": {"smiles": smiles}})["hits"]], expected)
    return agree / len(queries)


def timed_import(service: Service, library: list[str]) -> float:
    store(service, "warm-up", library[-20_000:])
    seconds, _ = timed(lambda: store(service, "library", library))
    return seconds


def hundred_thousand(launch: Launch, data: Path) -> str:
    library = variants(data, 100_000)
    built, _ = timed(lambda: build_peer(library, peer_file(library)))
    with Service(launch, heap="2g") as service:
        imported = timed_import(service, library)
        return (
            f"import {imported:.1f} s against {built:.1f} s ({built / imported:.1f}x); "
            f"{race(service, FPSim2Engine(str(peer_file(library))), data)}; "
            f"RDKit's ten best values for {exact_share(service, library, data):.0%} of the queries"
        )


def million(launch: Launch, data: Path) -> str:
    library = variants(data, 1_000_000)
    if not peer_file(library).exists():
        build_peer(library, peer_file(library))
    with Service(launch, heap="2g") as service:
        imported = timed_import(service, library)
        return f"import {imported:.1f} s; {race(service, FPSim2Engine(str(peer_file(library))), data)}"
