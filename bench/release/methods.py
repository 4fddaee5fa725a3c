"""Records each method's entry in the catalogue, its example, and its values on larger items."""

from typing import Any

from . import items
from .recording import Recording

# Rounding differs between processors, and long training magnifies that beyond any tolerance.
EPOCHS = 2


def record(recording: Recording) -> None:
    for method in recording.service.get("/v1/methods")["methods"]:
        name = method["name"]
        recording.get([], f"/v1/methods/{name}")
        if method["needsFitting"]:
            record_model(recording, method)
            continue
        recording.post([name], method["example"]["path"], method["example"]["body"])
        if method["domain"] == "anywhere" and "matrix" in method["operations"]:
            rows = [items.OF_FORM[method["inputs"][0]](seed) for seed in range(3)]
            recording.post([name], "/v1/matrix", {"method": name, "rows": {"items": rows}})


def record_model(recording: Recording, method: dict[str, Any]) -> None:
    name, body = method["name"], dict(method["example"]["body"])
    if "epochs" in method["paramsSchema"]["properties"]:
        body["params"] = {"epochs": EPOCHS}
    model = recording.fit([name], body)["model"]["name"]
    for operation in ("embeddings", "node-embeddings", "density"):
        if operation in method["operations"]:
            recording.post([name], f"/v1/{operation}", {"model": model, "input": body["input"]})
    if "sample" in method["operations"]:
        recording.post([name], "/v1/sample", {"model": model, "count": 3})
