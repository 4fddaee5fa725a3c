"""Kills the service during imports and a matrix job, again and again."""

import http.client
import os
import random
import shutil
import subprocess
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from harness.service import Launch, Service, encode, free_port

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


@contextmanager
def postgres() -> Iterator[str]:
    """A throwaway server on loopback, from the PostgreSQL programs that are installed."""
    installed = [str(path) for path in Path("/usr/lib/postgresql").glob("*/bin")]
    initdb = shutil.which("initdb", path=os.pathsep.join([os.environ["PATH"], *installed]))
    if not initdb:
        raise SystemExit("PostgreSQL's initdb was not found; install the server, or pick other rows with --only.")
    # PostgreSQL refuses to run as root.
    user = "nobody" if os.geteuid() == 0 else None
    port = free_port()
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)

        def run(program: str, *arguments: str) -> None:
            command = [str(Path(initdb).with_name(program)), "-D", f"{folder}/data", *arguments]
            subprocess.run(command, user=user, cwd=folder, check=True, stdout=subprocess.DEVNULL)

        run("initdb", "--username=graphkin", "--auth=trust", "--encoding=UTF8")
        run("pg_ctl", "start", "-l", f"{folder}/log", "-o", f"-p {port} -h 127.0.0.1 -k {folder}")
        try:
            yield f"jdbc:postgresql://127.0.0.1:{port}/postgres?user=graphkin"
        finally:
            run("pg_ctl", "stop", "-m", "immediate")


def on_h2(launch: Launch, data: Path) -> str:
    return survive(launch, data, [])


def on_postgres(launch: Launch, data: Path) -> str:
    with postgres() as url:
        return survive(launch, data, [f"--spring.datasource.url={url}"])
