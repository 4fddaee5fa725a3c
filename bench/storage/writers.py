"""Checks that files which common libraries write by default give the counts that those libraries read back."""

import json
import secrets
import tempfile
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import igraph
import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import scipy.io
import scipy.sparse
import trimesh

from harness.service import Launch, Refusal, Service

ROUNDS = 4
Counts = tuple[str, int, int]


@dataclass(frozen=True)
class Case:
    """`expected` is the counts, or a word that the refusal must hold."""

    path: Path
    expected: Counts | str


def written(path: Path, write: Callable[[str], object]) -> Path:
    write(str(path))
    return path


def as_points(table: Any) -> Counts:
    return "points", table.shape[0], table.shape[1]


def as_graph(graph: Any) -> Counts:
    return "graph", graph.number_of_nodes(), graph.number_of_edges()


def random_graph(rng: np.random.Generator) -> Any:
    """Connected, since an edge list cannot hold an isolated node."""
    graph = nx.connected_watts_strogatz_graph(int(rng.integers(8, 60)), 4, 0.4, seed=int(rng.integers(1 << 30)))
    if rng.random() < 0.5:
        nx.set_edge_attributes(graph, {edge: float(rng.uniform(1, 9)) for edge in graph.edges}, "weight")
    return graph


def by_pandas(folder: Path, rng: np.random.Generator) -> Iterator[Case]:
    values = rng.normal(size=(rng.integers(8, 300), rng.integers(2, 7)))
    named = pd.DataFrame(values, columns=[f"feature {k}" for k in range(values.shape[1])])
    for kind, frame in {"plain": pd.DataFrame(values), "named": named}.items():
        path = written(folder / f"{kind}.csv", frame.to_csv)
        yield Case(path, as_points(pd.read_csv(path, index_col=0)))
        frame.to_csv(path := folder / f"{kind}-bare.csv", index=False)
        yield Case(path, as_points(pd.read_csv(path)))
        path = written(folder / f"{kind}.xlsx", frame.to_excel)
        yield Case(path, as_points(pd.read_excel(path, index_col=0)))
        frame.to_excel(path := folder / f"{kind}-bare.xlsx", index=False)
        yield Case(path, as_points(pd.read_excel(path)))
        for orient in ["columns", "records", "split", "values"]:
            frame.to_json(path := folder / f"{kind}-{orient}.json", orient=orient)
            yield Case(path, as_points(pd.read_json(path, orient=orient)))
    yield Case(written(folder / "frame.pkl", named.to_pickle), "pickle")
    graph = random_graph(rng)
    yield Case(written(folder / "pairs.csv", nx.to_pandas_edgelist(graph).to_csv), as_graph(graph))
    yield Case(written(folder / "pairs.json", nx.to_pandas_edgelist(graph).to_json), as_graph(graph))
    yield Case(written(folder / "square.csv", nx.to_pandas_adjacency(graph).to_csv), as_graph(graph))


def by_numpy_and_scipy(folder: Path, rng: np.random.Generator) -> Iterator[Case]:
    values = rng.normal(size=(rng.integers(8, 300), rng.integers(2, 7)))
    yield Case(written(folder / "values.npy", lambda name: np.save(name, values)), as_points(values))
    yield Case(written(folder / "values.npz", lambda name: np.savez(name, values)), as_points(values))
    yield Case(written(folder / "values.txt", lambda name: np.savetxt(name, values)), as_points(values))
    np.savez_compressed(path := folder / "labelled.npz", X=values, y=rng.integers(3, size=len(values)))
    yield Case(path, as_points(values))
    yield Case(written(folder / "values.mat", lambda name: scipy.io.savemat(name, {"a": values})), "MATLAB")
    graph = random_graph(rng)
    yield Case(written(folder / "square.npy", lambda name: np.save(name, nx.to_numpy_array(graph))), as_graph(graph))
    for layout in ["csr", "csc", "coo", "dia"]:
        scipy.sparse.save_npz(path := folder / f"{layout}.npz", nx.to_scipy_sparse_array(graph, format=layout))
        yield Case(path, as_graph(nx.from_numpy_array(scipy.sparse.load_npz(path).toarray())))
    scipy.sparse.save_npz(path := folder / "rows.npz", scipy.sparse.csr_array(values))
    yield Case(path, as_points(values))
    scipy.io.mmwrite(path := folder / "square.mtx", nx.to_scipy_sparse_array(graph))
    kind = nx.Graph if scipy.io.mminfo(path)[5] == "symmetric" else nx.DiGraph
    yield Case(path, as_graph(nx.from_scipy_sparse_array(scipy.io.mmread(path), create_using=kind)))


def by_networkx(folder: Path, rng: np.random.Generator) -> Iterator[Case]:
    graph = random_graph(rng)
    if rng.random() < 0.5:
        graph = nx.relabel_nodes(graph, lambda node: f"n{node}")
    formats = "adjlist multiline_adjlist edgelist weighted_edgelist gml graphml gexf pajek graph6 sparse6"
    for name in formats.split():
        getattr(nx, f"write_{name}")(graph, path := folder / f"networkx.{name}")
        yield Case(path, as_graph(getattr(nx, f"read_{name}")(path)))
    for name in ["node_link", "cytoscape"]:
        (path := folder / f"{name}.json").write_text(json.dumps(getattr(nx, f"{name}_data")(graph)))
        back = getattr(nx, f"{name}_graph")(json.loads(path.read_text()))
        yield Case(path, as_graph(back))
    (path := folder / "adjacency.json").write_text(json.dumps(nx.adjacency_data(graph)))
    yield Case(path, "adjacency layout")


def by_igraph(folder: Path, rng: np.random.Generator) -> Iterator[Case]:
    graph = igraph.Graph(list(random_graph(rng).edges))
    graph.vs["name"] = [f"v{k}" for k in range(graph.vcount())]
    for extension in ["edgelist", "ncol", "gml", "graphml", "graphmlz", "net", "adjacency"]:
        graph.write(str(path := folder / f"igraph.{extension}"), format=extension)
        back = igraph.read(str(path), format=extension)
        # igraph reads each entry of a matrix as an arc.
        yield Case(path, ("graph", back.vcount(), back.ecount() // (2 if extension == "adjacency" else 1)))
    yield Case(written(folder / "igraph.dot", graph.write), ("graph", graph.vcount(), graph.ecount()))
    for extension, cause in {"lgl": "LGL", "gw": "LEDA", "pickle": "pickle"}.items():
        yield Case(written(folder / f"igraph.{extension}", graph.write), cause)


def by_trimesh(folder: Path, rng: np.random.Generator) -> Iterator[Case]:
    mesh = trimesh.creation.torus(2, rng.uniform(0.3, 1), int(rng.integers(5, 20)), int(rng.integers(4, 12)))
    for extension in ["obj", "stl", "ply", "off"]:
        back = trimesh.load_mesh(path := written(folder / f"mesh.{extension}", mesh.export))
        yield Case(path, ("graph", len(back.vertices), len(back.edges_unique)))
    mesh.export(path := folder / "text.stl", file_type="stl_ascii")
    yield Case(path, ("graph", len(mesh.vertices), len(mesh.edges_unique)))
    yield Case(written(folder / "mesh.glb", mesh.export), "glTF")
    yield Case(written(folder / "mesh.gltf", mesh.export), "glTF")
    for extension in ["ply", "xyz"]:
        path = written(folder / f"cloud.{extension}", trimesh.PointCloud(mesh.vertices).export)
        yield Case(path, as_points(mesh.vertices))


def by_openpyxl(folder: Path, rng: np.random.Generator) -> Iterator[Case]:
    workbook = openpyxl.Workbook()
    for row in rng.normal(size=(rng.integers(8, 300), rng.integers(2, 7))):
        workbook.active.append(row.tolist())
    sheet = openpyxl.load_workbook(path := written(folder / "sheet.xlsx", workbook.save)).active
    yield Case(path, ("points", sheet.max_row, sheet.max_column))


def outcome(service: Service, path: Path) -> Counts | str:
    try:
        items = json.load(service.request(f"/v1/parse?filename={path.name}", path.read_bytes(), {}))["items"]
    except Refusal as refusal:
        if refusal.status >= 500:
            raise
        return str(refusal)
    if len(items) > 1:
        return "items", len(items), 0
    if "points" in items[0]:
        return as_points(np.array(items[0]["points"]))
    return "graph", items[0]["graph"]["nodeCount"], len(items[0]["graph"]["edges"])


def default_files(launch: Launch, data: Path) -> str:
    """Each run draws a new seed, so that the readers cannot come to fit the data."""
    seed = secrets.randbits(32)
    rng = np.random.default_rng(seed)
    read, refused, wrong = 0, 0, []
    with Service(launch) as service, tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for writer in [by_pandas, by_numpy_and_scipy, by_networkx, by_igraph, by_trimesh, by_openpyxl] * ROUNDS:
            for case in writer(Path(folder), rng):
                found = outcome(service, case.path)
                if found == case.expected:
                    read += 1
                elif isinstance(case.expected, str) and isinstance(found, str) and case.expected in found:
                    refused += 1
                else:
                    wrong.append(f"{case.path.name}: expected {case.expected}, found {found}")
    if wrong:
        raise AssertionError(f"With the seed {seed}:\n" + "\n".join(sorted(wrong)))
    return f"{read} files gave their writers' counts, and {refused} were refused by name (seed {seed})"
