"""Each part of the cluster fails in turn, while callers go on."""

import itertools
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from harness.service import Launch, Refusal, Service, encode
from storage.molecules import as_csv, molecules

from .servers import Cluster, cluster

NPY = {"Accept": "application/x-npy"}
MATRIX = {"method": "fused-gromov-wasserstein", "rows": {"collection": "graphs"}}
SEEDS = itertools.count()


class Callers:
    """Compare new clouds, which are dear enough for Redis, and add items, until they are stopped."""

    def __init__(self, front: Service) -> None:
        self.front = front
        self.stopping = threading.Event()
        self.compares: list[int] = []
        self.writes: dict[str, int] = {}

    def status(self, path: str, body: bytes) -> int:
        try:
            self.front.post(path, body, cache=True)
            return 200
        except Refusal as refusal:
            return refusal.status
        except OSError:
            return 0

    def compare(self) -> None:
        a, b = np.random.default_rng(next(SEEDS)).normal(size=(2, 200, 2))
        self.compares.append(
            self.status("/v1/compare", encode({"method": "sinkhorn", "a": {"points": a}, "b": {"points": b}}))
        )

    def write(self) -> None:
        name = str(next(SEEDS))
        self.writes[name] = self.status(
            "/v1/collections/written/items", encode({"items": [{"id": name, "smiles": "CCO"}]})
        )

    def repeat(self, call: Callable[[], None]) -> None:
        while not self.stopping.wait(0.02):
            call()

    def require(self, write_statuses: set[int]) -> str:
        if set(self.compares) != {200} or set(self.writes.values()) != write_statuses:
            raise AssertionError(f"Compares got {set(self.compares)}, and writes {set(self.writes.values())}.")
        lines = self.front.request("/v1/collections/written/export", None, {}).readlines()
        acknowledged = {name for name, status in self.writes.items() if status == 200}
        if lost := acknowledged - {line.split(b'"', 4)[3].decode() for line in lines}:
            raise AssertionError(f"Lost writes: {lost}")
        return f"{len(self.compares):,} compares answered, {len(acknowledged):,} writes kept"


@contextmanager
def calling(front: Service) -> Iterator[Callers]:
    callers = Callers(front)
    threads = [threading.Thread(target=callers.repeat, args=[call]) for call in (callers.compare, callers.write) * 2]
    for thread in threads:
        thread.start()
    try:
        time.sleep(2)
        yield callers
        time.sleep(3)
    finally:
        callers.stopping.set()
        for thread in threads:
            thread.join()


def killed_replica(parts: Cluster, data: Path) -> str:
    parts.front.post("/v1/collections/graphs/import", as_csv(molecules(data, 600)))
    job = parts.front.submit({"matrix": MATRIX})
    while (progress := parts.front.get(job)["progress"]) < 0.2:
        time.sleep(0.1)
    parts.replicas[0].kill()
    parts.front.await_job(job)
    alone = parts.replicas[1].request("/v1/matrix", encode(MATRIX), NPY | {"Cache-Control": "no-store"}).read()
    if progress == 1 or parts.front.request(f"{job}/result", None, NPY).read() != alone:
        raise AssertionError(f"The kill at {progress} came too late, or the matrices differ.")
    parts.replicas[0].start()
    return f"`kill -9` at {progress:.0%} of a job: the same bytes as one node's"


def rolling_restart(parts: Cluster) -> str:
    with calling(parts.front) as callers:
        for replica in parts.replicas:
            replica.process.terminate()
            replica.process.wait()
            replica.start()
    return f"Rolling restart: {callers.require({200})}, none failed"


def stopped_redis(parts: Cluster) -> str:
    with calling(parts.front) as callers:
        parts.redis.kill()
    return f"Redis killed: {callers.require({200})}, none failed"


def stopped_postgres(parts: Cluster) -> str:
    with calling(parts.front) as callers:
        parts.postgres.stop()
        time.sleep(7)
        parts.postgres.start()
        time.sleep(5)
    refused = list(callers.writes.values()).count(503)
    return f"PostgreSQL crashed and started: {callers.require({200, 503})}, {refused} refused with 503"


def all_faults(launch: Launch, data: Path) -> str:
    with cluster(launch) as parts:
        return ". ".join(
            [killed_replica(parts, data), rolling_restart(parts), stopped_redis(parts), stopped_postgres(parts)]
        )
