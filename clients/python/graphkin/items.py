"""Turns Python's graphs and arrays into the service's items."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from .errors import warn
from .molecules import as_molfile, as_smiles, is_frame, is_molecule, rows

Json = dict[str, Any]

EDGE_INDEX_WARNING = (
    "A 2 x {count} array of whole numbers was read as two points. If it is an edge_index, send "
    '{{"graph": {{"edges": array.T}}}}; if it is two points, send floats.'
)


@dataclass(frozen=True)
class Collection:
    """Stands for all the items of a stored collection."""

    name: str

    def ref(self, id: str) -> Json:
        """Stands for one of them."""
        return {"ref": {"collection": self.name, "id": id}}


@dataclass(frozen=True)
class Model:
    """Stands for a stored model wherever a method is named."""

    name: str


Items = Iterable[Any] | Collection


def item(
    thing: Any,
    *,
    label: str = "label",
    edge_label: str | None = None,
    features: str = "features",
    weight: str = "weight",
    **fields: Any,
) -> Json:
    """Makes an item of SMILES, an RDKit molecule, a networkx graph, a sparse adjacency matrix, or rows of points.

    It also takes a `Data` of PyTorch Geometric, and a mesh or a point cloud of trimesh.
    `label`, `features` and `weight` name a networkx graph's attributes, and `edge_label` that of its edges if it is
    not `label`. `fields` are `id`, `target`, `metadata` or
    `masses`. A mapping is taken to be an item already.
    """
    if isinstance(thing, str):
        content: Json = {"smiles": thing}
    elif is_molecule(thing):
        content = as_molfile(thing) if "masses" in fields else as_smiles(thing)
    elif thing is None:
        raise TypeError("None is no item. RDKit gives it for a molecule that it cannot read.")
    elif hasattr(thing, "nodes") and hasattr(thing, "is_directed") and not hasattr(thing, "edge_index"):
        content = {"graph": _from_networkx(thing, label, edge_label or label, features, weight)}
    elif hasattr(thing, "edge_index"):
        content = _from_pytorch_geometric(thing)
    elif hasattr(thing, "vertices"):
        content = _from_trimesh(thing)
    elif sparse.issparse(thing):
        content = {"graph": _from_adjacency(sparse.csr_matrix(thing))}
    elif isinstance(thing, Mapping):
        content = dict(thing)
    else:
        points = np.asarray(thing, dtype=float)
        if points.ndim not in (1, 2):
            raise ValueError(f"A point set has one row per point, but this array has the shape {points.shape}.")
        if _looks_like_edges(np.asarray(thing)):
            warn([EDGE_INDEX_WARNING.format(count=points.shape[1])])
        content = {"points": points}
    return content | fields


def item_in_order(thing: Any) -> Json:
    """For answers that speak of single nodes."""
    return as_molfile(thing) if is_molecule(thing) else item(thing)


def item_set(things: Items) -> Json:
    if isinstance(things, Collection):
        return {"collection": things.name}
    if is_frame(things):
        return {"items": rows(things)}
    if isinstance(things, str | Mapping) or is_molecule(things) or hasattr(things, "is_directed"):
        raise TypeError("This takes several items; put one in a list, and name a collection with Collection(name).")
    return {"items": [item(thing) for thing in things]}


def _looks_like_edges(array: Any) -> bool:
    return bool(
        array.ndim == 2 and array.shape[0] == 2 < array.shape[1] and array.dtype.kind in "iu" and array.min() >= 0
    )


def _warn_of_dropped(records: list[Mapping[str, Any]], used: set[str], owners: str, advice: str) -> None:
    """Once one attribute is used, the caller has chosen, and the others go without a word."""
    names = {str(name) for record in records for name in record}
    if names and not names & used:
        listed = ", ".join(repr(name) for name in sorted(names))
        warn([f"These attributes of the {owners} were not sent: {listed}. To use one, {advice.format(min(names))}."])


def _attribute(records: list[Mapping[str, Any]], name: str, owners: str) -> list[Any] | None:
    values = [record[name] for record in records if name in record]
    if 0 < len(values) < len(records):
        raise ValueError(f"Only {len(values)} of {len(records)} {owners} have the attribute {name!r}.")
    return values or None


def _from_networkx(graph: Any, label: str, edge_label: str, features: str, weight: str) -> Json:
    """Nodes are numbered in the graph's own order, and named as they print."""
    numbers = {node: number for number, node in enumerate(graph)}
    names = [str(node) for node in graph]
    nodes = [data for _, data in graph.nodes(data=True)]
    edges = [data for *_, data in graph.edges(data=True)]
    node_labels, edge_labels = _attribute(nodes, label, "nodes"), _attribute(edges, edge_label, "edges")
    vectors = _attribute(nodes, features, "nodes")
    _warn_of_dropped(nodes, {label, features}, "nodes", "send graphkin.item(graph, label={0!r}) or features={0!r}")
    _warn_of_dropped(
        edges, {edge_label, weight}, "edges", "send graphkin.item(graph, edge_label={0!r}) or weight={0!r}"
    )
    return {
        "nodeCount": len(numbers),
        "nodeIds": names if len(set(names)) == len(names) else None,
        "edges": [(numbers[u], numbers[v]) for u, v, _ in graph.edges(data=True)],
        "directed": graph.is_directed(),
        "nodeLabels": node_labels and [str(value) for value in node_labels],
        "nodeFeatures": vectors and [np.atleast_1d(vector) for vector in vectors],
        "edgeLabels": edge_labels and [str(value) for value in edge_labels],
        # As in networkx, an edge without a weight has 1.
        "edgeWeights": [data.get(weight, 1) for data in edges] if any(weight in data for data in edges) else None,
    }


def _from_adjacency(matrix: Any) -> Json:
    """A symmetric matrix is an undirected graph."""
    if matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"An adjacency matrix is square, not {matrix.shape}; send points as a dense array.")
    directed = (matrix != matrix.T).nnz > 0
    sources, targets, weights = sparse.find(matrix if directed else sparse.triu(matrix))
    return {
        "nodeCount": matrix.shape[0],
        "edges": np.column_stack([sources, targets]),
        "directed": directed,
        "edgeWeights": None if np.all(weights == 1) else weights.astype(float),
    }


def _array(tensor: Any) -> Any:
    return np.asarray(tensor.detach().cpu() if hasattr(tensor, "detach") else tensor)


def _from_pytorch_geometric(data: Any) -> Json:
    """One-hot rows become labels. An undirected graph is stored there with each edge in both directions."""
    x, pos, attributes, weights, y = (
        None if (tensor := getattr(data, name, None)) is None else _array(tensor)
        for name in ("x", "pos", "edge_attr", "edge_weight", "y")
    )
    target = {"target": y.item()} if y is not None and y.size == 1 else {}
    if data.edge_index is None:
        return {"points": np.asarray(x if pos is None else pos, dtype=float)} | target
    edges = _array(data.edge_index).T
    edge_labels = _one_hot_labels(attributes)
    if attributes is not None and edge_labels is None:
        warn(["edge_attr was not sent, since its rows are not one-hot. Weights go in edge_weight."])
    values = np.column_stack([np.zeros(len(edges)) if one is None else one for one in (edge_labels, weights)])
    forwards, backwards = (sorted(np.hstack([ends, values]).tolist()) for ends in (edges, edges[:, ::-1]))
    directed = forwards != backwards
    kept = directed | (edges[:, 0] <= edges[:, 1])
    labels = _one_hot_labels(x)
    features = [one.reshape(len(one), -1) for one in (x if labels is None else None, pos) if one is not None]
    graph = {
        "nodeCount": data.num_nodes,
        "edges": edges[kept],
        "directed": directed,
        "nodeLabels": labels,
        "nodeFeatures": np.hstack(features).astype(float) if features else None,
        "edgeLabels": None if edge_labels is None else edge_labels[kept],
        "edgeWeights": None if weights is None else weights[kept].astype(float),
    }
    return {"graph": graph} | target


def _one_hot_labels(rows: Any) -> Any:
    is_one_hot = rows is not None and rows.ndim == 2 and np.isin(rows, (0, 1)).all() and (rows.sum(axis=1) == 1).all()
    return rows.argmax(axis=1) if is_one_hot else None


def _from_trimesh(shape: Any) -> Json:
    """A mesh is its vertices and the sides of its faces, as the service reads one from a file."""
    vertices = np.asarray(shape.vertices, dtype=float)
    if len(getattr(shape, "faces", ())) == 0:
        return {"points": vertices}
    faces = np.asarray(shape.faces)
    sides = np.sort(np.column_stack([faces.ravel(), np.roll(faces, -1, axis=1).ravel()]), axis=1)
    return {"graph": {"nodeFeatures": vertices, "edges": np.unique(sides[sides[:, 0] != sides[:, 1]], axis=0)}}
