"""Sends requests to a service and keeps each with its answer."""

import json
from pathlib import Path
from typing import Any

from harness.service import Service, encode


class Recording:
    """A list of calls. `methods` names the methods whose corrections may change a call's values."""

    def __init__(self, service: Service) -> None:
        self.service = service
        self.calls: list[dict[str, Any]] = []

    def get(self, methods: list[str], path: str) -> Any:
        return self.keep({"methods": methods, "path": path}, self.service.get(path))

    def post(self, methods: list[str], path: str, body: dict[str, Any]) -> Any:
        return self.keep({"methods": methods, "path": path, "body": body}, self.service.post(path, encode(body)))

    def fit(self, methods: list[str], body: dict[str, Any]) -> Any:
        return self.keep({"methods": methods, "path": "/v1/models", "body": body}, self.service.run("fit", **body))

    def export(self, collection: str) -> None:
        path = f"/v1/collections/{collection}/export"
        lines = self.service.request(path, None, {}).read().splitlines()
        self.keep({"methods": [], "path": path}, [json.loads(line) for line in lines])

    def keep(self, call: dict[str, Any], answer: Any) -> Any:
        self.calls.append({**call, "answer": answer})
        return answer

    def write(self, file: Path) -> None:
        file.write_bytes(b"".join(encode(call) + b"\n" for call in self.calls))
