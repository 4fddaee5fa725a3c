"""Checks that reading time grows in step with the size of a file."""

import io
import json
import time
import zipfile
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import scipy.sparse
import trimesh

from harness.service import Launch, Service

USUAL_NODES = 3000
MAX_RATIO = 12
REPEATS = 3


def saved(write: Callable[[io.BytesIO], object]) -> bytes:
    buffer = io.BytesIO()
    write(buffer)
    return buffer.getvalue()


def zipped(files: dict[str, str]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return buffer.getvalue()


def lines(template: str, rows: Iterable[Any]) -> str:
    return "".join(template.format(*row) + "\n" for row in rows)


def files(size: int) -> dict[str, bytes | str]:
    """One file of each format, with about this many nodes or points."""
    rng = np.random.default_rng(size)
    points = rng.normal(size=(size, 3))
    frame = pd.DataFrame(points, columns=["x", "y", "z"])
    edges = np.column_stack([np.repeat(np.arange(size), 3), rng.integers(size, size=3 * size)])
    pairs, nodes = edges.tolist(), [[node] for node in range(size)]
    mesh = trimesh.creation.torus(2, 1, size // 50, 50)
    pcd = f"VERSION 0.7\nFIELDS x y z\nSIZE 8 8 8\nTYPE F F F\nPOINTS {size}\nDATA "
    sparse = scipy.sparse.csr_array((np.ones(len(edges)), edges.T), shape=(size, size))
    elements = {
        "nodes": [{"data": {"id": node}} for node in range(size)],
        "edges": [{"data": {"source": source, "target": target}} for source, target in pairs],
    }
    ogb = {"edge.csv": lines("{},{}", pairs), "num-node-list.csv": str(size), "num-edge-list.csv": str(len(pairs))}
    return {
        "sheet.xlsx": saved(frame.to_excel),
        "rows.json": frame.to_json(orient="records"),
        "mesh.obj": mesh.export(file_type="obj"),
        "binary.stl": mesh.export(file_type="stl"),
        "text.stl": mesh.export(file_type="stl_ascii"),
        "binary.pcd": f"{pcd}binary\n".encode() + points.tobytes(),
        "text.pcd": f"{pcd}ascii\n" + lines("{} {} {}", points.tolist()),
        "gephi.zip": zipped(
            {"nodes.csv": "Id\n" + lines("{}", nodes), "edges.csv": "Source,Target\n" + lines("{},{}", pairs)}
        ),
        "ogb.zip": zipped(ogb),
        "edge_index.npy": saved(lambda buffer: np.save(buffer, edges.T)),
        "records.jsonl": json.dumps({"edge_index": edges.T.tolist(), "node_feat": points.tolist()}),
        "sparse.npz": saved(lambda buffer: scipy.sparse.save_npz(buffer, sparse)),
        "graph.adjlist": lines("{0} {1} {3} {5}", edges.reshape(size, 6).tolist()),
        "graph.cyjs": json.dumps({"elements": elements}),
        "graph.sif": lines("g{}\tpp\tg{}", pairs),
    }


def seconds(service: Service, name: str, content: bytes | str) -> float:
    body = content.encode() if isinstance(content, str) else content
    start = time.perf_counter()
    service.request(f"/v1/parse?filename={name}", body, {}).read()
    return time.perf_counter() - start


def tenfold_files(launch: Launch, data: Path) -> str:
    usual, large = files(USUAL_NODES), files(10 * USUAL_NODES)
    ratios = {}
    with Service(launch, heap="1g") as service:
        for name in usual:
            # The sizes alternate and the best times count, so that both see the same compiled code and the same load.
            runs = [[seconds(service, name, sized[name]) for sized in (large, usual)] for _ in range(REPEATS)]
            slow, quick = np.min(runs, axis=0)
            ratios[name] = slow / quick
    listed = ", ".join(f"{name} {ratio:.1f}" for name, ratio in ratios.items())
    if max(ratios.values()) > MAX_RATIO:
        raise AssertionError(f"Ten times the size took over {MAX_RATIO} times as long: {listed}")
    return f"At most {max(ratios.values()):.1f} times as long: {listed}"
