"""How a matrix job speeds up with replicas, and what its tiles cost the database."""

import subprocess
import time
from pathlib import Path

from harness.postgres import Postgres
from harness.service import Launch, Service

from .servers import program


def speed_up(launch: Launch, data: Path) -> str:
    settings = ["--graphkin.workers=1", "--graphkin.cache.size=1KB"]
    with Postgres() as postgres:
        first, second = (Service(launch, [postgres.setting, *settings]) for _ in range(2))
        for core, replica in enumerate((first, second)):
            replica.command[:0] = [program("taskset"), "--cpu-list", str(core)]

        def timed(name: str) -> float:
            start = time.perf_counter()
            job = first.submit({"matrix": {"method": "fused-gromov-wasserstein", "rows": {"collection": name}}})
            while "finishedAt" not in first.get(job):
                time.sleep(0.25)
            first.await_job(job)
            return time.perf_counter() - start

        with first:
            for name in ("BZR", "PROTEINS"):
                first.post(f"/v1/collections/{name}/import", (data / "tu" / f"{name}.zip").read_bytes())
            with second:
                timed("BZR")
                before = postgres.cpu_seconds()
                together = timed("PROTEINS")
                spent = postgres.cpu_seconds() - before
            alone = timed("PROTEINS")
            query = [program("psql"), f"host=127.0.0.1 port={postgres.port} user=graphkin dbname=postgres", "-Atc"]
            tiles = int(subprocess.check_output([*query, "SELECT MAX(tiles) FROM jobs"]))
    return (
        f"{alone / together:.2f} times as fast: {together:.0f} s against {alone:.0f} s. Each of {tiles} tiles took"
        f" {alone / tiles:.2f} s of a replica and {1000 * spent / tiles:.0f} ms of PostgreSQL"
    )
