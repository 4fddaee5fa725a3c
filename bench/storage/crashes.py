"""Kills the service during imports and a matrix job, again and again."""

import http.client
import random
import threading
import time
from pathlib import Path

from harness.postgres import Postgres
from harness.service import Launch, Service, encode

from .molecules import as_csv, molecules

ROUNDS = 10
ITEMS_PER_IMPORT = 3_000
NPY = {"Accept": "application/x-npy"}


class Importer(threading.Thread):
    """Imports one batch after another, alternately into a new collection and a growing one, until the service dies."""

    def __init__(self, service: Service, smiles: list[str], round_number: int) -> None:
        super().__init__()
        self.service, self.smiles, self.round_number = service, smiles, round_number
        self.acknowledged: list[tuple[str, str]] = []

    def run(self) -> None:
        for batch in range(1000):
            prefix = f"r{self.round_number}b{batch}-"
            collection = "growing" if batch % 2 else f"new-{prefix}"
            try:
                self.service.post(f"/v1/collections/{collection}/import", as_csv(self.smiles, prefix))
            except (OSError, http.client.HTTPException, ValueError):
                return
            self.acknowledged.append((collection, prefix))


def check_collections(service: Service, acknowledged: list[tuple[str, str]]) -> None:
    """Every batch that is there must be whole, and every acknowledged one must be there."""
    found: dict[tuple[str, str], int] = {}
    for collection in service.get("/v1/collections")["collections"]:
        name = collection["name"]
        lines = service.request(f"/v1/collections/{name}/export", None, {}).readlines()
        if len(lines) != collection["size"] or not lines:
            raise AssertionError(f"{name} has {len(lines)} items, but says {collection['size']}.")
        for line in lines:
            batch = (name, line.split(b'"', 4)[3].decode().split("-")[0] + "-")
            found[batch] = found.get(batch, 0) + 1
    torn = {batch: count for batch, count in found.items() if count != ITEMS_PER_IMPORT and batch[0] != "graphs"}
    lost = set(acknowledged) - set(found)
    if torn or lost:
        raise AssertionError(f"Half imports: {torn}. Lost imports: {lost}.")


def survive(launch: Launch, data: Path, settings: list[str]) -> str:
    smiles = molecules(data, ITEMS_PER_IMPORT)
    request = {"method": "fused-gromov-wasserstein", "rows": {"collection": "graphs"}}
    settings = [*settings, "--graphkin.jobs.heartbeat=500ms", "--graphkin.jobs.tile-time=200ms"]
    rng = random.Random(0)
    acknowledged: list[tuple[str, str]] = []
    kills_during_job = 0
    with Service(launch, settings) as service:
        service.post("/v1/collections/graphs/import", as_csv(smiles[:800], "g-"))
        expected = service.request("/v1/matrix", encode(request), NPY).read()
        job = service.submit({"matrix": request})
        progress = 0.0
        for round_number in range(ROUNDS):
            importer = Importer(service, smiles, round_number)
            importer.start()
            time.sleep(rng.uniform(2, 5))
            state = service.get(job)
            # H2 shows a commit to readers a moment before it is on disk, so the very last tile may be done again.
            time.sleep(1)
            service.kill()
            importer.join()
            acknowledged += importer.acknowledged
            kills_during_job += state["state"] == "running"
            service.start()
            progress = service.get(job)["progress"]
            if progress < state["progress"]:
                raise AssertionError(f"Progress fell from {state['progress']} to {progress}.")
        service.await_job(job)
        check_collections(service, acknowledged)
        if service.request(f"{job}/result", None, NPY).read() != expected:
            raise AssertionError("The job's matrix differs from the undisturbed one.")
    return (
        f"{len(acknowledged)} acknowledged imports kept, none torn; the job was killed {kills_during_job} times "
        f"up to {progress:.0%} done and gave the same bytes"
    )


def on_h2(launch: Launch, data: Path) -> str:
    return survive(launch, data, [])


def on_postgres(launch: Launch, data: Path) -> str:
    with Postgres() as postgres:
        return survive(launch, data, [postgres.setting])
