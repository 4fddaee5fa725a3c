"""Loads and faults that need a small heap, a clock or a real server. The others are tests in the package `drills`."""

import os
import signal
import socket
import subprocess
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import numpy as np

from harness.postgres import Postgres
from harness.service import Launch, Refusal, Service, encode

from .faults import calling
from .servers import nginx, pgbouncer, small_replica
from .traffic import Traffic, numbers, table

ONE_ITEM = b'{"items":[{"id":"one","smiles":"CCO"}]}'


def status(service: Service, path: str, body: bytes | None = None, verb: str = "", **headers: str) -> int:
    try:
        response = service.request(path, body, {name.replace("_", "-"): value for name, value in headers.items()}, verb)
        while response.read(1 << 20):
            pass
        return response.status
    except Refusal as refusal:
        return refusal.status
    except ConnectionError:
        return 0


def at_once(count: int, call: Callable[[int], int], allowed: set[int]) -> str:
    with ThreadPoolExecutor(count) as pool:
        statuses = Counter(pool.map(call, range(count)))
    if not set(statuses) <= allowed:
        raise AssertionError(f"Got {statuses}, but only {allowed} are right.")
    return ", ".join(f"{times} x {code or 'cut off'}" for code, times in sorted(statuses.items()))


def within(seconds: float, what: str, condition: Callable[[], bool]) -> float:
    start = time.monotonic()
    while not condition():
        if time.monotonic() - start > seconds:
            raise AssertionError(f"Not within {seconds} s: {what}")
        time.sleep(0.2)
    return time.monotonic() - start


def timed(limit: float, expected: set[int], call: Callable[[], int]) -> str:
    start = time.monotonic()
    got, seconds = call(), time.monotonic() - start
    if got not in expected or seconds > limit:
        raise AssertionError(f"Got {got} after {seconds:.1f} s, and not {expected} within {limit} s.")
    return f"{got} after {seconds:.1f} s"


@contextmanager
def frozen(processes: list[int]) -> Iterator[None]:
    try:
        for pid in processes:
            with suppress(ProcessLookupError):
                os.kill(pid, signal.SIGSTOP)
        yield
    finally:
        for pid in processes:
            with suppress(ProcessLookupError):
                os.kill(pid, signal.SIGCONT)


def large_blobs(service: Service) -> str:
    service.request(
        "/v1/collections/big/items/cloud", b'{"points":%b}' % numbers(10**6, 3, 0).encode(), {}, "PUT"
    ).read()
    stored = {"ref": {"collection": "big", "id": "cloud"}}
    compare = encode({"method": "mean-pool", "a": stored, "b": {"points": [[0, 0, 0]]}})
    compares = at_once(12, lambda _: status(service, "/v1/compare", compare), {200, 429})

    service.post("/v1/collections/mixed/items", encode({"items": [{"points": [[n]]} for n in range(4)]}))
    service.request("/v1/collections/big/items/mb", b'{"points":%b}' % numbers(44_000, 3, 0).encode(), {}, "PUT").read()
    for number in range(200):
        copy = encode({"ref": {"collection": "big", "id": "mb"}})
        service.request(f"/v1/collections/mixed/items/{number}", copy, {}, "PUT").read()
    export = at_once(1, lambda _: status(service, "/v1/collections/mixed/export"), {200})

    job = Traffic.inline({"import": {"collection": "c", "file": {"text": "?"}}}, table(2_400_000))
    imports = at_once(3, lambda _: status(service, "/v1/jobs", job), {0, 202, 413, 429})
    service.get("/actuator/health")
    return f"twelve compares by `ref` {compares}; export of 200 MB {export}; three inline imports of 60 MB {imports}"


def memory(launch: Launch, data: Path) -> str:
    with small_replica(launch) as service:
        a, b = np.random.default_rng(0).normal(size=(2, 1100, 1000)).round(2)
        service.post(
            "/v1/collections/wide/items", encode({"items": [{"id": "a", "points": a}, {"id": "b", "points": b}]})
        )
        stored = {side: {"ref": {"collection": "wide", "id": side}} for side in "ab"}
        body = encode({"method": "gaussian-frechet", **stored})
        deadline = timed(3, {413, 503}, lambda: status(service, "/v1/compare", body, Request_Timeout="1"))
        on_h2 = large_blobs(service)
    with Postgres() as postgres, small_replica(launch, postgres.setting) as service:
        return f"H2: {on_h2}. PostgreSQL: {large_blobs(service)}. A decomposition with 1 s: {deadline}"


def full_disk(launch: Launch, data: Path) -> str:
    """With no reserve, so that H2 itself meets the full disk. Mounting needs root."""
    if os.geteuid() != 0:
        return "skipped: mounting a small disk needs root"
    with ExitStack() as stack:
        folder = stack.enter_context(tempfile.TemporaryDirectory())
        subprocess.run(["mount", "-t", "tmpfs", "-o", "size=200m", "tmpfs", folder], check=True)
        stack.callback(subprocess.run, ["umount", folder], check=True)
        service = stack.enter_context(
            small_replica(launch, f"--graphkin.data-dir={folder}", "--graphkin.min-free-disk=1")
        )
        service.post("/v1/collections/kept/items", ONE_ITEM)
        filler = Path(folder, "filler")
        with suppress(OSError):
            filler.write_bytes(bytes(201 << 20))
        # Creating a collection writes without asking for room first.
        within(20, "a refused write", lambda: status(service, f"/v1/collections/{time.time_ns()}", b"", "PUT") == 503)
        health = status(service, "/actuator/health")
        filler.unlink()
        back = within(10, "writes again", lambda: status(service, "/v1/collections/more/items", ONE_ITEM) == 200)
        if health != 503 or service.get("/v1/collections/kept")["size"] != 1:
            raise AssertionError(f"The health check gave {health}, or an item was lost.")
    return f"503 and unhealthy while it is full; writes again {back:.1f} s after space is freed"


def churn(launch: Launch, data: Path) -> str:
    archive = Path(data, "tu", "PROTEINS_full.zip").read_bytes()
    with small_replica(launch) as service:
        for _ in range(15):
            service.post("/v1/collections/passing/import", archive)
            service.delete("/v1/collections/passing")
        file = Path(service.folder.name, "graphkin-data", "graphkin.mv.db")
        seconds = within(60, "a small file", lambda: file.exists() and file.stat().st_size <= 16 << 20)
        return f"{file.stat().st_size / 2**20:.1f} MiB are left {seconds:.0f} s after the last delete"


def frozen_peers(launch: Launch, data: Path) -> str:
    with Postgres() as postgres, small_replica(launch, postgres.setting) as first:
        first.post("/v1/collections/shared/items", ONE_ITEM)
        with frozen(postgres.processes()):
            answers = timed(12, {503}, lambda: status(first, "/v1/collections/shared/items", ONE_ITEM))
        within(15, "PostgreSQL back", lambda: status(first, "/v1/collections/shared/items", ONE_ITEM) == 200)

        with small_replica(launch, postgres.setting) as second, ThreadPoolExecutor(1) as pool:
            pool.submit(status, second, "/v1/collections/shared/import?filename=m.csv", table(40_000))
            within(60, "a write in progress", lambda: postgres.is_writing("items"))
            with frozen([second.process.pid]):
                start = time.monotonic()
                # Every other call reads, and must not wait behind the writes.
                writes = at_once(
                    40,
                    lambda n: status(first, "/v1/collections/shared/items", ONE_ITEM) if n % 2 else read_soon(first),
                    {200, 429},
                )
                seconds = time.monotonic() - start
    return f"PostgreSQL frozen: {answers}. A replica frozen in a write: {writes} on the other in {seconds:.0f} s"


def read_soon(service: Service) -> int:
    time.sleep(1)
    timed(2, {200}, lambda: status(service, "/v1/collections/shared"))
    return 200


def pooler(launch: Launch, data: Path) -> str:
    with Postgres() as postgres, pgbouncer(postgres) as setting, small_replica(launch, setting) as service:
        service.post("/v1/collections/pooled/items", ONE_ITEM)
        job = encode({"matrix": {"method": "wl-subtree", "rows": {"collection": "pooled"}}})
        calls = [("/v1/collections/pooled/items", ONE_ITEM), ("/v1/collections/pooled/export", None), ("/v1/jobs", job)]
        rounds = [at_once(30, lambda n: status(service, *calls[n % 3]), {200, 202}) for _ in range(7)]
        for accepted in service.get("/v1/jobs")["jobs"]:
            service.await_job(f"/v1/jobs/{accepted['id']}")
    return f"{len(rounds)} rounds of {rounds[0]}, and every job succeeded"


def deaf_replica(launch: Launch, data: Path) -> str:
    """A listener whose backlog is full stands for a replica that accepts no connection."""
    with ExitStack() as stack:
        deaf = stack.enter_context(socket.create_server(("127.0.0.1", 0), backlog=0))
        stack.enter_context(socket.create_connection(deaf.getsockname()))
        replica = stack.enter_context(small_replica(launch))
        front = stack.enter_context(nginx(launch, [deaf.getsockname()[1], replica.port]))
        return at_once(20, lambda _: status(front, "/v1/collections/c/items", ONE_ITEM), {200})


def rolling_upgrade(launch: Launch, data: Path) -> str:
    """RELEASE_JAR names the jar of the last release."""
    if "RELEASE_JAR" not in os.environ:
        return "skipped: set RELEASE_JAR"
    release = Launch(launch.java, Path(os.environ["RELEASE_JAR"]).resolve(), launch.java_options)
    with ExitStack() as stack:
        setting = stack.enter_context(Postgres()).setting
        old, new = stack.enter_context(small_replica(release, setting)), small_replica(launch, setting)
        front = stack.enter_context(nginx(launch, [old.port, new.port]))
        old.post("/v1/collections/graphs/import?filename=m.csv", table(60))
        with calling(front) as callers:
            stack.enter_context(new)
            matrix = {"method": "wwl", "rows": {"collection": "graphs"}}
            results = [replica.run("matrix", **matrix)["values"] for replica in (old, new) * 3]
            if any(values != results[0] for values in results):
                raise AssertionError("The releases gave different matrices.")
        return f"{callers.require({200})}, none failed; jobs accepted by either agree"
