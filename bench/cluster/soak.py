"""Sixteen callers send a random mix of everything, in a 512 MiB heap with the image's flags."""

import http.client
import itertools
import json
import multiprocessing
import os
import re
import signal
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, cast

from harness.postgres import Postgres
from harness.service import Launch, Refusal, Service

from .servers import small_replica
from .traffic import Call, Traffic

CALLERS = 16
SECONDS = float(os.environ.get("SOAK_SECONDS", 15 * 60))
SEED = int(os.environ.get("SOAK_SEED", 0))
GRACE_SECONDS = 2
REHEARSED_CALLS = 15_000
# A download takes as long as it is large, and an event stream as long as its job.
WITHOUT_DEADLINE = ("/export", "/result", "/events", "/backup")
IDLE = ("graphkin_memory_claimed_bytes", "graphkin_workers_busy", "hikaricp_connections_active")


@dataclass
class Outcome:
    statuses: Counter[int] = field(default_factory=Counter)
    acknowledged: set[str] = field(default_factory=set)
    failures: list[str] = field(default_factory=list)
    late: list[str] = field(default_factory=list)
    latest: float = 0
    """The most seconds by which an answer passed its deadline."""

    def add(self, other: "Outcome") -> None:
        self.statuses += other.statuses
        self.acknowledged |= other.acknowledged
        self.failures += other.failures
        self.late += other.late
        self.latest = max(self.latest, other.latest)


class Caller:
    def __init__(self, number: int, ports: list[int], traffic: Traffic) -> None:
        self.number = number
        self.writes = 0
        self.ports = ports
        self.traffic = traffic
        self.outcome = Outcome()
        self.stalled: list[tuple[float, http.client.HTTPConnection]] = []

    def run(self, until: float) -> Outcome:
        while time.monotonic() < until:
            self.close_stalled(time.monotonic())
            if self.traffic.random.random() < 0.05:
                self.writes += 1
                name = f"{self.number}-{self.writes}"
                if self.send(Call("PUT", f"/v1/collections/ledger/items/{name}", b'{"smiles":"CCO"}'), "wait") == 200:
                    self.outcome.acknowledged.add(name)
            else:
                manner = self.traffic.pick({"wait": 92, "hang up": 4, "stall sending": 2, "stall reading": 2})
                self.send(self.traffic.next(), manner)
        self.close_stalled(float("inf"))
        return self.outcome

    def close_stalled(self, now: float) -> None:
        for entry in [entry for entry in self.stalled if entry[0] < now]:
            entry[1].close()
            self.stalled.remove(entry)

    def send(self, call: Call, manner: str) -> int:
        choice = self.traffic.random
        deadline = choice.choice([0.2, 1, 1, 3, 3, 10])
        connection = http.client.HTTPConnection("127.0.0.1", choice.choice(self.ports), timeout=120)
        headers = {"Content-Length": str(len(call.body)), "Request-Timeout": str(deadline), **call.headers}
        body = call.body[: len(call.body) // 2] if manner == "stall sending" else call.body
        try:
            connection.request(call.verb, call.path, body, headers)
        except ConnectionRefusedError:
            # A replica has exited, which the end of the soak reports.
            time.sleep(1)
            return 0
        except ConnectionError:
            # The service refused a large body before it had all been sent.
            connection.close()
            return 0
        if manner != "wait" or call.path.endswith("/events"):
            self.stalled.append((time.monotonic() + choice.uniform(0, 0.5 if manner == "hang up" else 30), connection))
            return 0
        try:
            return self.receive(call, connection, deadline)
        finally:
            connection.close()

    def receive(self, call: Call, connection: http.client.HTTPConnection, deadline: float) -> int:
        sent, status, text = time.monotonic(), 0, b""
        try:
            response = connection.getresponse()
            status, text = response.status, response.read(1 << 16)
            while response.read(1 << 20):
                pass
        except (ConnectionError, http.client.IncompleteRead, TimeoutError):
            # An answer that passes its deadline while it is sent is broken off.
            pass
        self.outcome.statuses[status] += 1
        late = 0 if call.path.endswith(WITHOUT_DEADLINE) else time.monotonic() - sent - deadline
        self.outcome.latest = max(self.outcome.latest, late)
        if status == 500 or late > GRACE_SECONDS:
            described = f"{call.verb} {call.path} {call.label}, {len(call.body):,} bytes"
            kind = self.outcome.failures if status == 500 else self.outcome.late
            kind.append(f"{time.strftime('%X')} {described}: {status}, {late:.1f} s past {deadline} s")
        if status == 202:
            self.traffic.jobs.append(f"/v1/jobs/{json.loads(text)['id']}")
        return status


def busy_threads(replica: Service) -> str:
    """The stacks that are in the service's own code, which the JVM writes to the log on SIGQUIT."""
    replica.process.send_signal(signal.SIGQUIT)
    time.sleep(2)
    stacks = replica.log.read_text().rpartition("Full thread dump")[2].split("\n\n")
    return "\n".join(stack for stack in stacks if "at io.graphkin" in stack)


def await_idle(replicas: list[Service]) -> None:
    give_up = time.monotonic() + 90
    while True:
        # Finished jobs go too, or they would hide older unfinished ones beyond the first page.
        for job in replicas[0].get("/v1/jobs?limit=1000")["jobs"]:
            replicas[0].delete(f"/v1/jobs/{job['id']}")
        busy = [(name, value) for replica in replicas for name in IDLE if (value := replica.metric(name))]
        if not busy:
            return
        if time.monotonic() > give_up:
            raise AssertionError(f"Not back at zero: {busy}\n" + "\n".join(map(busy_threads, replicas)))
        time.sleep(0.7)


def run_callers(ports: list[int], catalogue: list[dict[str, Any]]) -> Outcome:
    """Each caller is a process. Among threads, writing one large body would delay the others' answers."""
    # Large bodies are written once, before the fork, so that the callers share them.
    rehearsal = Traffic(-1 - SEED * CALLERS, catalogue, [])
    for _ in range(REHEARSED_CALLS):
        rehearsal.next()
    context, outcome = multiprocessing.get_context("fork"), Outcome()
    with context.Manager() as manager, ProcessPoolExecutor(CALLERS, context) as pool:
        jobs, until = cast(list[str], manager.list()), time.monotonic() + SECONDS
        callers = [Caller(n, ports, Traffic(SEED * CALLERS + n, catalogue, jobs)) for n in range(CALLERS)]
        for running in [pool.submit(caller.run, until) for caller in callers]:
            outcome.add(running.result())
    return outcome


def logged_bugs(replica: Service) -> list[str]:
    """The errors that a job or a departed caller met. A poll for jobs that gets no connection is simply repeated."""
    errors = [re.split(r"\n(?=\d{4}-)", part)[0] for part in replica.log.read_text().split(" ERROR ")[1:]]
    own = [error for error in errors if "io.graphkin" in error]
    bugs = [error for error in own if "FetchCandidates" not in error or "SQLTransientConnectionException" not in error]
    return ["\n".join([bug[:1200], *re.findall("Caused by: .*", bug)]) for bug in bugs]


def soak(replicas: list[Service]) -> str:
    outcome = run_callers([replica.port for replica in replicas], replicas[0].get("/v1/methods")["methods"])
    for replica in replicas:
        if replica.process.poll() is not None:
            raise AssertionError(f"A replica exited: {replica.log.read_text()[-1000:]}")
        outcome.failures += logged_bugs(replica)
    await_idle(replicas)
    try:
        lines = replicas[0].request("/v1/collections/ledger/export", None, {}).readlines()
    except Refusal as refusal:
        raise AssertionError("The ledger of acknowledged writes is gone.") from refusal
    if lost := outcome.acknowledged - {json.loads(line)["id"] for line in lines}:
        raise AssertionError(f"Lost writes: {lost}")
    statuses = ", ".join(f"{count:,} x {status or 'cut off'}" for status, count in sorted(outcome.statuses.items()))
    collections = [re.findall(r"Pause.* ([\d.]+)ms", replica.log.read_text()) for replica in replicas]
    collection = max(map(float, itertools.chain(*collections)), default=0) / 1000
    summary = (
        f"{outcome.statuses.total():,} answers in {SECONDS:.0f} s ({statuses}); the latest came {outcome.latest:.1f} s "
        f"after its deadline; all {len(outcome.acknowledged):,} acknowledged writes kept; back at zero; the garbage "
        f"collector paused for at most {collection:.1f} s"
    )
    if outcome.failures or outcome.late:
        raise AssertionError("\n".join([summary, *outcome.failures[:60], *outcome.late[:60]]))
    return summary


def on_h2(launch: Launch, data: Path) -> str:
    with small_replica(launch) as replica:
        return soak([replica])


def on_postgres(launch: Launch, data: Path) -> str:
    with ExitStack() as stack:
        setting = stack.enter_context(Postgres()).setting
        return soak([stack.enter_context(small_replica(launch, setting, "--graphkin.workers=1")) for _ in range(2)])
