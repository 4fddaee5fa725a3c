"""Records a release's jar into a new folder under src/test/resources/releases. See docs/architecture.md."""

import argparse
import gzip
from pathlib import Path

import yaml

from harness.service import Launch, Service

from . import methods, store
from .recording import Recording


def record_routes(recording: Recording) -> None:
    """Runs the examples of the routes that compute."""
    spec = yaml.safe_load(recording.service.request("/openapi.yaml", None, {}).read())
    for operation in spec["components"]["schemas"]["JobRequest"]["properties"]:
        path = f"/v1/{operation}"
        content = spec["paths"].get(path, {}).get("post", {}).get("requestBody", {}).get("content", {})
        for example in content.get("application/json", {}).get("examples", {}).values():
            body = example["value"]
            recording.post([body["method"]] if "method" in body else [], path, body)


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run release", description=__doc__)
    parser.add_argument("folder", type=Path, help="the folder to create")
    parser.add_argument("--jar", type=Path, required=True)
    parser.add_argument("--java", type=Path, default=Path("java"))
    options = parser.parse_args()
    launch = Launch(options.java, options.jar.resolve(), ())
    options.folder.mkdir(parents=True)

    with Service(launch) as service:
        recording = Recording(service)
        methods.record(recording)
        record_routes(recording)
        recording.write(options.folder / "methods.jsonl")

    with Service(launch) as service:
        recording = Recording(service)
        store.record(recording, store.fill(service))
        recording.write(options.folder / "store.jsonl")
        service.process.terminate()
        service.process.wait()
        database = Path(service.folder.name, "graphkin-data", "graphkin.mv.db").read_bytes()
        (options.folder / "graphkin.mv.db.gz").write_bytes(gzip.compress(database, mtime=0))


if __name__ == "__main__":
    main()
