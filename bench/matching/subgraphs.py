"""Common subgraphs and substructure search against RDKit in process, and isomorphism."""

import random
import statistics
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
from rdkit import Chem
from rdkit.Chem import BRICS, rdFMCS, rdSubstructLibrary

from harness.service import Launch, Refusal, Service, encode
from molecules.compounds import read, store
from peers.timing import timed

FMCS_SECONDS = 1


def lines(path: Path) -> list[list[str]]:
    return [line.split() for line in path.read_text().splitlines() if line.strip() and not line.startswith("#")]


def fmcs(pair: list[str]) -> int:
    molecules = [Chem.RemoveAllHs(Chem.MolFromSmiles(smiles)) for smiles in pair]
    exact = rdFMCS.BondCompare.CompareOrderExact
    return int(rdFMCS.FindMCS(molecules, bondCompare=exact, timeout=FMCS_SECONDS).numBonds)


def common(launch: Launch, data: Path) -> str:
    """Each side does one pair at a time."""
    results = []
    with Service(launch) as service:
        post = service.connect()

        def ours(pair: list[str]) -> Any:
            body = encode({"method": "common-subgraph", "a": {"smiles": pair[0]}, "b": {"smiles": pair[1]}})
            return post("/v1/compare", body)

        others = [smiles for smiles, _ in read(data, "molecules/lipophilicity")]
        for pair in zip(others * 2, others[1:] + others[2:], strict=False):
            ours(list(pair))
        for kind, name in (("nn", "similar"), ("random", "random")):
            pairs = [words[:2] for words in lines(data / "mcs" / f"dalke_{kind}_pairs.tsv")]
            turns = [(*timed(partial(fmcs, pair)), *timed(partial(ours, pair))) for pair in pairs]
            theirs, sizes, times, answers = zip(*turns, strict=True)
            gains = np.array([answer["size"] for answer in answers]) - sizes
            for index in np.flatnonzero(gains < 0):
                print(f"Smaller by {-gains[index]}: {pairs[index]} {answers[index]['converged']}", file=sys.stderr)
            results.append(
                f"{name} pairs: {1000 * statistics.mean(times):.1f} ms against {1000 * statistics.mean(theirs):.1f} ms "
                f"({sum(theirs) / sum(times):.1f}x), {sum(answer['converged'] for answer in answers)} proved, "
                f"{np.sum(gains > 0)} larger, {np.sum(gains < 0)} smaller"
            )
    return "; ".join(results)


def race(service: Service, compounds: list[tuple[str, Any]], form: str, warm: list[str], queries: list[str]) -> str:
    """RDKit's library holds parsed molecules behind its pattern screen, and searches on all cores."""
    store(service, "library", [smiles for smiles, _ in compounds])
    library = rdSubstructLibrary.SubstructLibrary(rdSubstructLibrary.MolHolder(), rdSubstructLibrary.PatternHolder())
    for _, molecule in compounds:
        library.AddMol(molecule)
    parse: Callable[[str], Any] = Chem.MolFromSmiles if form == "smiles" else Chem.MolFromSmarts
    post = service.connect()

    def ours(text: str) -> Any:
        body = encode({"method": "subgraph", "query": {form: text}})
        return post("/v1/collections/library/search", body)

    def theirs(text: str) -> Any:
        return library.GetMatches(parse(text), useChirality=False, maxResults=-1)

    for text in warm:
        ours(text)
    our_seconds = their_seconds = 0.0
    equal = refused = hits = differing = 0
    for text in queries:
        try:
            seconds, answer = timed(partial(ours, text))
        except Refusal:
            refused += 1
            continue
        other_seconds, expected = timed(partial(theirs, text))
        our_seconds, their_seconds = our_seconds + seconds, their_seconds + other_seconds
        wrong = {int(hit["id"]) for hit in answer["hits"]} ^ set(expected)
        equal, hits, differing = equal + (not wrong), hits + len(expected), differing + len(wrong)
        if wrong:
            print(f"{len(wrong)} of {len(expected)} differ: {text} {compounds[min(wrong)][0]}", file=sys.stderr)
    count = len(queries) - refused
    return (
        f"{len(queries):,} queries in {len(compounds):,} molecules: {1000 * our_seconds / count:.1f} ms against "
        f"{1000 * their_seconds / count:.1f} ms ({their_seconds / our_seconds:.1f}x); {refused} refused, "
        f"{equal:,} with equal hits; {differing:,} of RDKit's {hits:,} hits differ"
    )


def by_smiles(launch: Launch, data: Path) -> str:
    """The queries are the BRICS fragments of other drugs, of at least five atoms."""
    fragments: set[str] = set()
    for _, molecule in read(data, "molecules/bbbp"):
        broken = Chem.MolToSmiles(BRICS.BreakBRICSBonds(molecule), isomericSmiles=False)
        capped = (Chem.MolFromSmiles(part.replace("*", "[H]")) for part in broken.split("."))
        fragments |= {Chem.MolToSmiles(part) for part in capped if part and part.GetNumAtoms() >= 5}
    usable = sorted(fragments)
    random.Random(0).shuffle(usable)
    with Service(launch) as service:
        return race(service, read(data, "screening/hiv"), "smiles", 4 * usable[300:], usable[:300])


def by_smarts(launch: Launch, data: Path) -> str:
    patterns = [words[0] for words in lines(data / "mcs" / "ehrlich_rarey_smarts.txt")]
    readable = [text for text in patterns if Chem.MolFromSmarts(text)]
    compounds = random.Random(0).sample(read(data, "screening/hiv"), 10_000)
    with Service(launch) as service:
        return race(service, compounds, "smarts", ["[OH]c", "[#7;R]~[#6]"] * 10, readable)


def isomorphism(launch: Launch, data: Path) -> str:
    """The 15 strongly regular graphs of 25 nodes are all different."""
    graphs = nx.read_graph6(data / "formats" / "sr251256.g6")
    generator = np.random.default_rng(0)
    copies = [{"graph": {"edges": generator.permutation(25)[np.array(g.edges)]}} for g in 3 * graphs]
    with Service(launch) as service:
        body = encode({"method": "isomorphism", "rows": {"items": copies}})
        seconds, answer = timed(lambda: service.post("/v1/matrix", body))
    if answer["unconverged"] or not np.array_equal(answer["values"], np.tile(np.eye(len(graphs)), (3, 3))):
        raise AssertionError("An answer is wrong or unproved.")
    return f"all pairs of {len(copies)} shuffled copies are right and proved, in {seconds:.1f} s"
