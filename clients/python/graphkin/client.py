"""The operations, on Python's own types."""

import io
import json
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import quote

import numpy as np
from numpy.typing import DTypeLike, NDArray
from scipy import sparse

from .connection import Connection
from .encoding import encode
from .errors import warn
from .items import Collection, Items, Json, Model, item, item_in_order, item_set
from .molecules import is_frame

Array = NDArray[np.float64]
Method = str | Model
EVALUATION_FIELDS = {"params", "grid", "predictor", "folds", "innerFolds", "repeats", "metric", "seed"}


@dataclass(frozen=True)
class Comparison:
    """`cost` is the objective as POT reports it, and `value` its root. `answer` has all that the service said."""

    value: float
    cost: float | None
    plan: sparse.csr_array | None = field(repr=False)
    answer: Json = field(repr=False)

    @property
    def bounds(self) -> tuple[float, float] | None:
        """Between which the true value lies, for a method that searches or has a `gap`."""
        found = self.answer.get("bounds")
        return None if found is None else (found["lower"], found["upper"])

    @property
    def matching(self) -> dict[int, int]:
        """From the nodes of `a` to those of `b`, by number. It needs `include=["matching"]`."""
        return dict(self.answer["matching"])


@dataclass(frozen=True)
class Hit:
    id: str
    value: float
    target: Any = None
    metadata: Json | None = None


def _naming(method: Method, params: Json) -> Json:
    return (
        {"model": method.name, "params": params} if isinstance(method, Model) else {"method": method, "params": params}
    )


def _as_matrix(plan: Json, shape: tuple[int, ...]) -> sparse.csr_array:
    return sparse.csr_array((plan["values"], (plan["rows"], plan["columns"])), shape=shape)


def _as_collection(collection: Collection | str) -> Collection:
    return Collection(collection) if isinstance(collection, str) else collection


def _labelled(items: Items, **columns: Sequence[Any] | None) -> Json:
    """The items, each with its entry of every column that is given."""
    found = item_set(items)
    for name, values in columns.items():
        if values is not None:
            if len(values) != len(found.get("items", [])):
                raise ValueError(f"Give one {name} for each item of a list.")
            for one, value in zip(found["items"], values, strict=True):
                one[name] = value
    return found


class Client:
    """Further keyword arguments of a call are the method's parameters, spelt as in the catalogue.

    `url` and `api_key` are by default `GRAPHKIN_URL`, or else localhost, and `GRAPHKIN_API_KEY`. A request that the
    service is too busy for is sent up to `retries` more times, as its `Retry-After` asks.
    """

    def __init__(self, url: str | None = None, api_key: str | None = None, *, retries: int = 30, progress: bool = True):
        url = url or os.environ.get("GRAPHKIN_URL", "http://localhost:8080")
        self._connection = Connection(url, api_key or os.environ.get("GRAPHKIN_API_KEY"), retries, progress)

    def get(self, path: str) -> Any:
        """Any route under /v1."""
        return self._connection.send("GET", path).json()

    def post(self, path: str, request: Json) -> Any:
        """Any route under /v1."""
        answer = self._connection.send("POST", path, data=encode(request)).json()
        warn(answer.get("warnings", []))
        return answer

    def csv(self, path: str, request: Json | None = None) -> str:
        """The answer of a route that offers CSV. Without a request it is a GET, as for an export."""
        verb, body = ("GET", None) if request is None else ("POST", encode(request))
        response = self._connection.send(verb, path, data=body, headers={"Accept": "text/csv"})
        warn(json.loads(response.headers.get("Graphkin-Warnings", "[]")))
        return response.text

    def put(self, path: str, body: Json | None = None) -> Any:
        """Any route under /v1."""
        return self._connection.send("PUT", path, data=None if body is None else encode(body)).json()

    def delete(self, stored: Collection | Model | str) -> None:
        """A collection, a model, or what is at a route under /v1."""
        self._connection.send("DELETE", stored if isinstance(stored, str) else self._path(stored))

    def download(self, path: str, file: str | os.PathLike[str]) -> None:
        """Saves what is at a route under /v1, such as an export or a backup."""
        with self._connection.send("GET", path, stream=True) as response, Path(file).open("wb") as out:
            out.writelines(response.iter_content(1 << 20))

    def pages(self, path: str) -> Iterator[Json]:
        """Each entry of `collections`, `models`, `jobs` or a collection's `items`, fetched a page at a time."""
        query: Json = {"limit": 1000}
        while True:
            page = self._connection.send("GET", path, params=query).json()
            yield from page[path.partition("?")[0].rpartition("/")[2]]
            if "next" not in page:
                return
            query["after"] = page["next"]

    @staticmethod
    def _path(stored: Collection | Model) -> str:
        return f"{'models' if isinstance(stored, Model) else 'collections'}/{quote(stored.name, safe='')}"

    def run(self, operation: str, request: Json, path: str = "") -> Any:
        """Any operation, as a job if it is too large for a request. `path` is its route, unless that is its name."""
        answer = self._connection.run(operation, request, path=path).json()
        warn(answer.get("warnings", []))
        return answer

    def _job(self, operation: str, request: Json) -> Any:
        answer = self._connection.job(operation, request).json()
        warn(answer.get("warnings", []))
        return answer

    def _table(self, operation: str, request: Json, job: bool, dtype: DTypeLike = float) -> Array:
        accept = f"application/x-npy; dtype={np.dtype(dtype).name}"
        response = (self._connection.job if job else self._connection.run)(operation, request, accept)
        warn(json.loads(response.headers["Graphkin-Warnings"]))
        values: Array = np.load(io.BytesIO(response.content))
        return values

    def compare(
        self, a: Any, b: Any, method: Method = "auto", *, include: Sequence[str] = (), **params: Any
    ) -> Comparison:
        """With `include=["plan"]`, the plan has a row for each element of `a` and a column for each of `b`."""
        convert = item_in_order if include else item
        sides = {"a": convert(a), "b": convert(b)}
        answer = self.run("compare", {**_naming(method, params), **sides, "include": list(include)})
        plan = answer.get("plan")
        if plan is not None:
            plan = _as_matrix(plan, (self._size(sides["a"]), self._size(sides["b"])))
        return Comparison(answer["value"], answer.get("cost"), plan, answer)

    def transport(
        self,
        cost: Any,
        method: str = "wasserstein",
        *,
        row_masses: Any = None,
        column_masses: Any = None,
        **params: Any,
    ) -> Comparison:
        """Solves transport for a matrix of costs. With equal masses on a square matrix, the plan is an assignment."""
        cost = np.asarray(cost, dtype=float)
        masses = {"rowMasses": row_masses, "columnMasses": column_masses}
        answer = self.run("transport", {**_naming(method, params), "cost": cost, **masses, "include": ["plan"]})
        return Comparison(answer["value"], answer.get("cost"), _as_matrix(answer["plan"], cost.shape), answer)

    def register(self, source: Any, target: Any, algorithm: str = "global", **fields: Any) -> Json:
        """The `matrix` and `translation` that lay one scan over another, and the moved `points`, as arrays."""
        request = {"source": item(source), "target": item(target), "algorithm": algorithm, **fields}
        answer: Json = self.run("register", request)
        return answer | {name: np.array(answer[name]) for name in ("matrix", "translation", "points", "support")}

    def diff(self, a: Any, b: Any, *, match: str | None = None, anchors: Sequence[Sequence[Any]] | None = None) -> Json:
        """The `edits` that turn one graph into another, and their `counts`. In `anchors`, a text is a node's name."""
        request = {"a": item_in_order(a), "b": item_in_order(b), "match": match, "anchors": anchors}
        answer: Json = self.run("diff", request)
        return answer

    def _size(self, one: Json) -> int:
        """The nodes or points of an item, which for some forms only the service knows."""
        if "ref" in one:
            stored = Collection(one["ref"]["collection"])
            one = self.get(f"{self._path(stored)}/items/{quote(str(one['ref']['id']), safe='')}")
        elif not {"points", "distances"} & one.keys() and "nodeCount" not in one.get("graph", {}):
            one = self._connection.send("POST", "parse?format=items", data=encode(one)).json()["items"][0]
        return (
            int(one["graph"]["nodeCount"]) if "graph" in one else len(one["points" if "points" in one else "distances"])
        )

    def matrix(
        self,
        rows: Items,
        method: Method = "auto",
        *,
        columns: Items | None = None,
        job: bool = False,
        dtype: DTypeLike = float,
        **params: Any,
    ) -> Array:
        """Every row against every column, or without columns against each other. `job` asks for a job at once."""
        sets = {"rows": item_set(rows), "columns": None if columns is None else item_set(columns)}
        return self._table("matrix", {**_naming(method, params), **sets}, job, dtype)

    def embeddings(self, items: Items, method: Method, **params: Any) -> Array:
        return self._table("embeddings", {**_naming(method, params), "input": item_set(items)}, False)

    def node_embeddings(self, items: Items, method: Method, **params: Any) -> list[Array]:
        if not isinstance(items, Collection | str | dict) and not is_frame(items) and not hasattr(items, "is_directed"):
            items = [item_in_order(one) for one in items]
        answer = self.run("node-embeddings", {**_naming(method, params), "input": item_set(items)})
        return [np.array(vectors) for vectors in answer["vectors"]]

    def features(self, items: Items, method: Method, **params: Any) -> tuple[sparse.csr_array, list[str]]:
        """A row for each item, and the key of each column. A key means the same in every call."""
        vectors = self.run("features", {**_naming(method, params), "input": item_set(items)})["vectors"]
        keys, columns = np.unique([key for vector in vectors for key in vector["keys"]], return_inverse=True)
        values = [value for vector in vectors for value in vector["values"]]
        starts = np.cumsum([0, *(len(vector["keys"]) for vector in vectors)])
        return sparse.csr_array((values, columns, starts), shape=(len(vectors), len(keys)), dtype=float), keys.tolist()

    def upload(self, path: str, file: str | os.PathLike[str], **options: Any) -> Any:
        """Sends a file to a route that takes one."""
        query = {name: str(value).lower() if isinstance(value, bool) else value for name, value in options.items()}
        query["filename"] = Path(file).name
        answer = self._connection.send("POST", path, params=query, data=Path(file).read_bytes()).json()
        warn([*answer["warnings"], *(f"Skipped: {record['detail']}" for record in answer["skipped"])])
        return answer

    def read(self, file: str | os.PathLike[str], **options: Any) -> list[Json]:
        """The items in a file of any format that the service reads."""
        items: list[Json] = self.upload("parse", file, **options)["items"]
        return items

    def import_file(self, name: str, file: str | os.PathLike[str], **options: Any) -> Collection:
        self.upload(f"{self._path(Collection(name))}/import", file, **options)
        return Collection(name)

    def add(
        self, name: str, items: Items, *, ids: Sequence[Any] | None = None, targets: Sequence[Any] | None = None
    ) -> Collection:
        self.post(f"{self._path(Collection(name))}/items", _labelled(items, id=ids, target=targets))
        return Collection(name)

    def create_index(self, collection: Collection | str, name: str, type: str, **fields: Any) -> None:
        self._job("index", {"collection": _as_collection(collection).name, "name": name, "type": type, **fields})

    def search(
        self,
        collection: Collection | str,
        query: Any,
        method: Method | None = None,
        *,
        k: int | None = None,
        index: str | None = None,
        threshold: float | None = None,
        filter: Json | None = None,
        candidates: int | None = None,
        **params: Any,
    ) -> list[Hit]:
        """The best first. By default there are ten, or all that are within a threshold or hold a subgraph."""
        collection = _as_collection(collection)
        request = {"query": item(query), "k": k, "index": index, "threshold": threshold, "filter": filter}
        request |= {"collection": collection.name, "candidates": candidates}
        request |= _naming(method, params) if method else {"params": params or None}
        return [
            Hit(hit["id"], hit["value"], hit.get("target"), hit.get("metadata"))
            for hit in self.run("search", request, f"{self._path(collection)}/search")["hits"]
        ]

    def fit(
        self,
        name: str,
        items: Items,
        method: str,
        *,
        targets: Sequence[Any] | None = None,
        predictor: Json | None = None,
        **params: Any,
    ) -> Model:
        self._job(
            "fit",
            {
                "name": name,
                **_naming(method, params),
                "input": _labelled(items, target=targets),
                "predictor": predictor,
            },
        )
        return Model(name)

    def predict(self, model: Model | str, items: Items) -> NDArray[Any]:
        model = Model(model) if isinstance(model, str) else model
        request = {"model": model.name, "input": item_set(items)}
        return np.array(self.run("predict", request, f"{self._path(model)}/predict")["predictions"])

    def evaluate(
        self, items: Items, method: str | Sequence[str] = "auto", *, targets: Sequence[Any] | None = None, **fields: Any
    ) -> Json:
        """Nested cross-validation. `fields` are those of /v1/evaluate, such as `folds`, or the method's parameters.

        With a list of methods, or `auto`, the answer has a `leaderboard`.
        """
        params = {name: fields.pop(name) for name in list(fields) if name not in EVALUATION_FIELDS}
        if fields.get("metric") not in (None, "accuracy", "balanced-accuracy", "roc-auc", "rmse"):
            params["metric"] = fields.pop("metric")
        fields["params"] = (fields.get("params") or {}) | params
        naming = {"method": method} if isinstance(method, str) else {"methods": [{"method": one} for one in method]}
        answer: Json = self._job("evaluate", {**naming, "input": _labelled(items, target=targets), **fields})
        return answer
