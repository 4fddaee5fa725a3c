"""Diffs of networks whose true matching is known, and the growth of the comparisons by name."""

from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray
from scipy.optimize import quadratic_assignment

from harness.service import Launch, Service, encode
from peers.timing import median_seconds, timed

Edges = NDArray[np.int64]
# Nodes with the same neighbours can only be guessed, so the share that is right varies with the numbering.
SHUFFLES = 5


def load(data: Path, name: str) -> Edges:
    return np.loadtxt(data / "alignment" / f"{name}.txt", dtype=np.int64)[:, :2]


def moved(edges: Edges, share: float, generator: np.random.Generator) -> Edges:
    """With so many of the edges taken out, and as many new ones put in at random."""
    count = int(share * len(edges))
    known = set(map(frozenset, edges.tolist()))
    drawn = {frozenset(pair): pair for pair in generator.integers(edges.max() + 1, size=(2 * count, 2)).tolist()}
    fresh = [pair for ends, pair in drawn.items() if len(ends) == 2 and ends not in known][:count]
    return np.vstack([generator.permutation(edges)[count:], fresh])


def align(service: Service, a: Edges, b: Edges, truth: Edges | None, shuffles: int, peer: bool) -> str:
    """Without `truth`, equal numbers are the same node. The second is shuffled, and the peer gets the last."""
    sizes = [int(a.max()) + 1, int(b.max()) + 1]
    if truth is None:
        sizes = [max(sizes)] * 2
        truth = np.column_stack([np.arange(sizes[0])] * 2)
    shares, times = [], []
    for seed in range(1, shuffles + 1):
        shuffle = np.random.default_rng(seed).permutation(sizes[1])
        sides = zip((a, shuffle[b]), sizes, strict=True)
        graphs = [{"graph": {"edges": edges, "nodeCount": size}} for edges, size in sides]
        seconds, answer = timed(partial(service.post, "/v1/diff", encode({"a": graphs[0], "b": graphs[1]})))
        found = dict(answer["matching"])
        shares.append(np.mean([found.get(u) == shuffle[v] for u, v in truth]))
        times.append(seconds)
    result = f"{np.mean(shares):.1%} in {np.mean(times):.1f} s"
    if peer:
        dense = np.zeros((2, sizes[0], sizes[0]))
        for matrix, edges in zip(dense, (a, shuffle[b]), strict=True):
            matrix[edges[:, 0], edges[:, 1]] = matrix[edges[:, 1], edges[:, 0]] = 1
        seconds, solved = timed(lambda: quadratic_assignment(dense[0], dense[1], "faq", {"maximize": True}))
        result += f" (FAQ {np.mean(solved.col_ind == shuffle):.1%} in {seconds:.1f} s)"
    return result


def small_alignments(launch: Launch, data: Path) -> str:
    generator = np.random.default_rng(0)
    arenas, yeast, worm = load(data, "in-arenas"), load(data, "yeast0_Y2H1"), load(data, "bio-celegans")
    cases = {f"Arenas {share:.0%}": (arenas, moved(arenas, share, generator)) for share in (0.05, 0.1)}
    cases |= {f"yeast {noise}%": (yeast, load(data, f"yeast{noise}_Y2H1")) for noise in (5, 25, 10, 20)}
    with Service(launch) as service:
        align(service, worm, moved(worm, 0.1, generator), None, 1, peer=False)
        return "; ".join(f"{name} {align(service, *pair, None, SHUFFLES, peer=True)}" for name, pair in cases.items())


def large_alignments(launch: Launch, data: Path) -> str:
    attached = np.array(nx.barabasi_albert_graph(10_000, 5, seed=0).edges)
    truth = np.load(data / "alignment" / "ACM-DBLP_pos_pairs.npy")
    with Service(launch) as service:
        first = align(service, attached, moved(attached, 0.05, np.random.default_rng(0)), None, 1, peer=False)
        second = align(service, load(data, "ACM"), load(data, "DBLP"), truth, 1, peer=False)
    return f"Barabási-Albert with 5% moved {first}; ACM against DBLP {second}"


def versions(edge_count: int) -> dict[str, Any]:
    """Two random networks of mean degree 10 with named nodes, which differ in 1% of their edges."""
    generator = np.random.default_rng(edge_count)
    edges = generator.integers(edge_count // 5, size=(edge_count + edge_count // 100, 2))
    names = np.char.add("n", edges.astype(str))
    return {"a": {"graph": {"namedEdges": names[:edge_count]}}, "b": {"graph": {"namedEdges": names[-edge_count:]}}}


def growth(launch: Launch, data: Path) -> str:
    pairs = [versions(100_000), versions(1_000_000)]
    results = []
    with Service(launch) as service:
        for name in ("diff", "edge-overlap", "deltacon"):
            path, naming = ("/v1/diff", {}) if name == "diff" else ("/v1/compare", {"method": name})
            small, large = (median_seconds(partial(service.post, path, encode(naming | pair))) for pair in pairs)
            results.append(f"`{name}` {large:.1f} s, {large / small:.1f} times that of 100,000")
    return "; ".join(results)
