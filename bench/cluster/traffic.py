"""Seeded random requests for every route and method, with sizes from tiny to past the limits."""

import contextlib
import functools
import json
import random
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

COLLECTIONS = {
    "molecule": ["molecules", "graphs-1"],
    "graph": ["graphs-0", "graphs-1"],
    "points": ["clouds-0", "clouds-1"],
    "distances": ["tables"],
}
SIZES = {1: 4, 2: 4, 6: 25, 25: 30, 120: 20, 600: 9, 3_000: 4, 20_000: 2, 150_000: 1, 1_200_000: 0.25}
COUNTS = {1: 5, 2: 10, 12: 50, 60: 25, 400: 8, 4_000: 2}
MAX_ELEMENTS = 1_200_000


class Raw(str):
    """Text that is JSON already."""


def to_json(value: Any) -> str:
    if isinstance(value, Raw):
        return value
    if isinstance(value, dict):
        return "{" + ",".join(f'"{name}":{to_json(inner)}' for name, inner in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ",".join(map(to_json, value)) + "]"
    return json.dumps(value)


def array_json(array: NDArray[Any]) -> str:
    """Written in pieces, since one long call would keep the other callers from reading their clocks."""
    pieces = np.array_split(array, 1 + array.size // 5000)
    return (
        "[" + ",".join(json.dumps(piece.tolist(), separators=(",", ":"))[1:-1] for piece in pieces if len(piece)) + "]"
    )


@functools.cache
def numbers(rows: int, columns: int, seed: int) -> str:
    return array_json(np.random.default_rng(seed).random((rows, columns)).round(4))


@functools.cache
def content(form: str, size: int, dimension: int, seed: int) -> str:
    """The fields of an item."""
    generator = np.random.default_rng(seed)
    if form == "points":
        return f'"points":{numbers(size, dimension, seed)}'
    if form == "molecule":
        units = ["C", "N", "C(=O)", "c1ccc(cc1)", "[C@H](O)"]
        return '"smiles":"C' + "".join(generator.choice(units, size=min(size, 9000) // 3)) + 'C"'
    if form == "distances":
        places = generator.integers(100, size=min(size, 1500))
        return f'"distances":{array_json(np.abs(places[:, None] - places))}'
    degree = 20 if seed == 0 and size <= 20_000 else 2
    edges, labels = generator.integers(size, size=(degree * size, 2)), generator.integers(5, size=size)
    return f'"graph":{{"edges":{array_json(edges)},"nodeLabels":{array_json(labels)}}}'


@functools.cache
def table(rows: int) -> bytes:
    return b"id,smiles\n" + b"".join([b"m%d,%bO\n" % (row, b"C" * (1 + row % 30)) for row in range(rows)])


@dataclass(frozen=True)
class Call:
    verb: str
    path: str
    body: bytes = b""
    headers: dict[str, str] = field(default_factory=dict)
    label: str = ""


class Traffic:
    """One caller's choices. `jobs` is shared by all callers, and holds the paths of jobs that were accepted."""

    def __init__(self, seed: int, catalogue: list[dict[str, Any]], jobs: list[str]) -> None:
        self.random = random.Random(seed)
        self.catalogue = catalogue
        self.jobs = jobs

    def pick(self, weights: dict[Any, Any]) -> Any:
        return self.random.choices(list(weights), list(weights.values()))[0]

    def item(self, form: str, size: int, dimension: int, **fields: Any) -> Raw:
        # Few of the largest are made, since each takes seconds to write.
        if size >= 150_000:
            size, dimension = min(size, 400_000) if form == "graph" else size, 3
        seed = self.random.randrange(2 if size >= 20_000 else 12)
        more = "".join(f',"{name}":{json.dumps(value)}' for name, value in fields.items())
        return Raw("{" + content(form, size, dimension, seed) + more + "}")

    def items(self, form: str, dimension: int, named: bool = False) -> dict[str, Any]:
        if not named and self.random.random() < 0.25:
            return {"collection": self.random.choice(COLLECTIONS[form])}
        size = self.pick(SIZES)
        elements = min(size, 1500) ** 2 if form == "distances" else size * dimension // 3 + 1
        count = max(1, min(self.pick(COUNTS), MAX_ELEMENTS // 4 // elements))
        first = self.random.randrange(2000)
        return {"items": [self.item(form, size, dimension, id=str(first + n), target=n % 2) for n in range(count)]}

    def params(self, method: dict[str, Any]) -> dict[str, Any]:
        """The defaults, or one or two parameters anywhere in their range."""
        schemas = method["paramsSchema"]["properties"]
        chosen: dict[str, Any] = {"epochs": 2} if "epochs" in schemas else {}
        for name in self.random.sample(list(schemas), min(len(schemas), self.pick({0: 5, 1: 3, 2: 2}))):
            schema = schemas[name]
            if "enum" in schema:
                chosen[name] = self.random.choice(schema["enum"])
            elif schema["type"] == "boolean":
                chosen[name] = self.random.random() < 0.5
            elif schema["type"] in ("integer", "number"):
                scale = (
                    10 ** self.random.uniform(0, 5) if schema["type"] == "integer" else 10 ** self.random.uniform(-4, 2)
                )
                value = min(max(scale, schema.get("minimum", 0)), schema.get("maximum", 1e9))
                chosen[name] = int(value) if schema["type"] == "integer" else value
        return chosen

    def computation(self) -> tuple[str, dict[str, Any]]:
        """An operation that suits a random method, and its request."""
        method = self.random.choice(self.catalogue)
        form = "molecule" if method["domain"] == "molecules" else self.random.choice(method["inputs"])
        dimension = {"sphere": 3, "circle": 1}.get(method["domain"]) or self.pick({1: 1, 2: 3, 3: 8, 16: 1, 200: 0.5})
        request: dict[str, Any] = {"method": method["name"], "params": self.params(method)}

        def one() -> Raw:
            return self.item(form, min(self.pick(SIZES), MAX_ELEMENTS * 3 // dimension), dimension)

        def many() -> dict[str, Any]:
            return self.items(form, dimension)

        offered = set(method["operations"])
        if method["needsFitting"]:
            if self.random.random() < 0.5:
                return "fit", request | {"name": method["name"], "input": many()}
            request = {"model": method["name"]}
            offered.add("predict")
        if "matrix" in offered and self.random.random() < 0.3:
            offered = {"cluster", "layout", "evaluate", "search", "duplicates", "two-sample-test"}
        if "node-embeddings" in offered:
            offered.add("classify-nodes")
        collection = self.random.choice(COLLECTIONS[form])
        includes = [part for part in method["includes"] if self.random.random() < 0.3]
        fields: dict[str, Callable[[], dict[str, Any]]] = {
            "compare": lambda: {"a": one(), "b": one(), "include": includes},
            "two-sample-test": lambda: {"a": one(), "b": one()},
            "matrix": lambda: {"rows": many()},
            "transport": lambda: {"cost": self.matrix()},
            "flow": lambda: {"source": one(), "target": one(), "steps": self.pick({1: 1, 20: 2, 5000: 1})},
            "cluster": lambda: {"input": many(), "k": 2, "algorithm": self.random.choice(["k-means", "spectral"])},
            "evaluate": lambda: {"input": many(), "folds": 2, "innerFolds": 2},
            "search": lambda: {"collection": collection, "query": one()} | self.index(),
            "duplicates": lambda: {"collection": collection, "threshold": 0.5},
            "sample": lambda: {"count": self.pick(SIZES)},
        }
        operation = self.random.choice(sorted(offered))
        return operation, request | (fields[operation]() if operation in fields else {"input": many()})

    def index(self) -> dict[str, str]:
        return self.random.choice([{}, {"index": "i"}])

    def matrix(self) -> Raw:
        size = min(self.pick(SIZES), 1500)
        return Raw(numbers(size, size, 0))

    def fixed_computation(self) -> tuple[str, dict[str, Any]]:
        """An operation that takes no method."""
        form = self.random.choice(list(COLLECTIONS))
        pair = {side: self.item("points", self.pick(SIZES), 3) for side in ("source", "target")}
        return self.random.choice(
            [("diff", {side: self.item("graph", self.pick(SIZES), 3) for side in "ab"})]
            + [("select", pair), ("layout", {"kernel": self.matrix()})]
            + [("register", pair | {"algorithm": self.random.choice(["subset", "icp", "global"])})]
            + [("depict", {"input": self.items("molecule", 3)})]
            + [("compare", {side: self.item(form, self.pick(SIZES), 3) for side in "ab"})]
            + [("rvmr", dict.fromkeys("ab", Raw(numbers(min(self.pick(SIZES), 20_000), 2, 0))))]
        )

    def compute(self) -> Call:
        operation, request = self.computation() if self.random.random() < 0.93 else self.fixed_computation()
        label = f"{operation} {request.get('method', request.get('model', ''))} {request.get('params', '')}"
        if operation == "fit" or self.random.random() < 0.08:
            return Call("POST", "/v1/jobs", to_json({operation: request}).encode(), label=f"job {label}")
        path = f"/v1/{operation}"
        if operation in ("search", "duplicates"):
            path = f"/v1/collections/{request.pop('collection')}/{operation}"
        elif operation == "predict":
            path = f"/v1/models/{request.pop('model')}/predict"
        accept = self.random.choice(["*/*", "application/x-npy,*/*;q=0.1", "text/csv,*/*;q=0.1"])
        return Call("POST", path, to_json(request).encode(), {"Accept": accept}, label)

    def store(self) -> Call:
        form = self.random.choice(list(COLLECTIONS))
        path = f"/v1/collections/{self.random.choice(COLLECTIONS[form])}"
        item = f"{path}/items/{self.random.randrange(2000)}"
        model = f"/v1/models/{self.random.choice([m['name'] for m in self.catalogue if m['needsFitting']])}"
        index = {"name": "i", "type": self.random.choice(["slosh", "hnsw", "minhash"])}
        index |= {"method": "mean-pool"} if index["type"] == "hnsw" else {}
        rows = self.pick({10: 10, 1_000: 6, 30_000: 2, 2_000_000: 0.3})
        inline = {"collection": "graphs-1", "file": {"name": "m.csv", "text": "?"}}
        calls: dict[Callable[[], Call], float] = {
            lambda: Call("POST", f"{path}/items", to_json(self.items(form, 3, named=True)).encode()): 10,
            lambda: Call("PUT", item, self.item(form, self.pick(SIZES), 3).encode()): 3,
            lambda: Call("POST", "/v1/collections/graphs-1/import?filename=m.csv", table(rows)): 2,
            lambda: Call("POST", "/v1/parse?filename=m.csv", table(rows)): 2,
            lambda: Call("POST", "/v1/jobs", self.inline({"import": inline}, table(rows))): 1,
            lambda: Call("POST", f"{path}/indexes", to_json(index).encode()): 2,
            lambda: Call("GET", self.random.choice([path, item, f"{path}/items", f"{path}/indexes"])): 8,
            lambda: Call("GET", f"{path}/items?seed=1&filter=%7B%22target%22:1%7D"): 1,
            lambda: Call("GET", self.random.choice([f"{path}/export", f"{model}/export", model])): 4,
            lambda: Call("GET", self.random.choice(["/v1/collections", "/v1/models", "/v1/jobs", "/v1/methods"])): 2,
            lambda: Call("DELETE", self.random.choice([path, item, item, f"{path}/indexes/i", model])): 5,
            lambda: Call("PUT", self.random.choice([path, model]), b"{}"): 0.5,
            lambda: Call("GET", "/v1/backup"): 0.05,
            lambda: Call("POST", "/v1/compare", b"{}", {"Content-Length": str(2**29)}): 0.2,
        }
        return self.pick(calls)()  # type: ignore[no-any-return]

    @staticmethod
    def inline(job: dict[str, Any], file: bytes) -> bytes:
        return to_json(job).encode().replace(b"?", file.replace(b"\n", b"\\n"))

    def follow_job(self) -> Call:
        """Old jobs are deleted, or the long ones would leave no time for others."""
        if len(self.jobs) > 8:
            # Other callers may have emptied the list meanwhile.
            with contextlib.suppress(IndexError):
                return Call("DELETE", self.jobs.pop(0))
        job = self.random.choice(self.jobs[:] or ["/v1/jobs/none"])
        return Call("GET", job + self.random.choice(["", "/result", "/result", "/events"]))

    def next(self) -> Call:
        call: Call = self.pick({self.compute: 65, self.store: 20, self.follow_job: 15})()
        return call
