"""One replica under load. The callers share its cores."""

import asyncio
import collections
import re
import subprocess
import time
from dataclasses import replace
from pathlib import Path

import numpy as np

from harness.service import Launch, Service, encode

from .servers import program

OVERLOAD_SECONDS = 120
SMALL = encode(
    {"method": "wl-subtree", "a": {"graph": {"edges": [[0, 1], [1, 2]]}}, "b": {"graph": {"edges": [[0, 1]]}}}
)


IDLE: list[tuple[asyncio.StreamReader, asyncio.StreamWriter]] = []


async def status(port: int, line: str, body: bytes = b"") -> int:
    """Connections are used again, as a load balancer's are, until the service closes them."""
    while IDLE and IDLE[-1][0].at_eof():
        IDLE.pop()[1].close()
    reader, writer = IDLE.pop() if IDLE else await asyncio.open_connection("127.0.0.1", port)
    head = f"{line} HTTP/1.1\r\nHost: localhost\r\nCache-Control: no-store\r\nContent-Length: {len(body)}\r\n\r\n"
    writer.write(head.encode() + body)
    answer = await reader.readuntil(b"\r\n\r\n")
    length = re.search(rb"Content-Length: (\d+)", answer)
    await (reader.readexactly(int(length[1])) if length else reader.readuntil(b"\r\n0\r\n\r\n"))
    if b"Connection: close" in answer:
        writer.close()
    else:
        IDLE.append((reader, writer))
    return int(answer[9:12])


async def capacity(port: int, body: bytes, seconds: float) -> float:
    """The answers a second that four patient callers get."""

    async def caller() -> int:
        count, until = 0, time.perf_counter() + seconds
        while time.perf_counter() < until:
            count += await status(port, "POST /v1/compare", body) == 200
        return count

    return sum(await asyncio.gather(*(caller() for _ in range(4)))) / seconds


def mebibytes(service: Service) -> str:
    """The heap that survives a full collection, and all that is resident."""
    jcmd = [str(Path(service.command[0]).with_name("jcmd")), str(service.process.pid)]
    live = int(subprocess.check_output([*jcmd, "GC.class_histogram"]).split()[-1]) / 2**20
    pages = int(Path(f"/proc/{service.process.pid}/statm").read_text().split()[1])
    return f"{live:.0f} MiB live and {pages / 256:.0f} resident"


async def flood(service: Service, body: bytes) -> str:
    await capacity(service.port, body, 20)
    peak = await capacity(service.port, body, 8)
    before, start = mebibytes(service), time.perf_counter()
    calls, probes = [], []
    for second in range(OVERLOAD_SECONDS):
        probes += [
            asyncio.create_task(asyncio.wait_for(status(service.port, f"GET /actuator/health/{name}"), 3))
            for name in ("liveness", "readiness")
        ]
        for call in range(round(10 * peak)):
            await asyncio.sleep(start + second + call / (10 * peak) - time.perf_counter())
            calls.append(asyncio.create_task(status(service.port, "POST /v1/compare", body)))
    statuses = collections.Counter(await asyncio.gather(*calls))
    rate = statuses[200] / (time.perf_counter() - start)
    # The machine's speed drifts, so the peak is the better of before and after.
    peak = max(peak, await capacity(service.port, body, 8))
    kept = rate / peak
    if set(statuses) != {200, 429} or set(await asyncio.gather(*probes)) != {200}:
        raise AssertionError(f"The answers were {statuses}, or a probe failed.")
    return (
        f"{statuses[200]:,} answers and {statuses[429]:,} times 429, nothing else;"
        f" {kept:.0%} of the peak of {peak:.0f} a second;"
        f" every probe passed; {before} before, {mebibytes(service)} after"
    )


def overload(launch: Launch, data: Path) -> str:
    a, b = np.random.default_rng(0).normal(size=(2, 700, 3)).round(4)
    # With the whole heap resident from the start, any growth is outside it.
    fixed = replace(launch, java_options=(*launch.java_options, "-Xms512m", "-XX:+AlwaysPreTouch"))
    with Service(fixed, heap="512m") as service:
        return asyncio.run(flood(service, encode({"method": "wasserstein", "a": {"points": a}, "b": {"points": b}})))


def wrk(service: Service, path: str, body: bytes | None, seconds: int, connections: int) -> str:
    script = Path(service.folder.name, "request.lua")
    script.write_text("" if body is None else f"wrk.method = 'POST'\nwrk.body = [==[{body.decode()}]==]\n")
    command = [program("wrk"), "-t1", f"-c{connections}", f"-d{seconds}s", "--latency", "-s", str(script)]
    report = subprocess.check_output([*command, f"http://127.0.0.1:{service.port}{path}"], text=True)
    if "Non-2xx" in report or "Socket errors" in report:
        raise AssertionError(report)
    return report


def cached_rate(launch: Launch, data: Path) -> str:
    with Service(launch) as service:
        for seconds in (15, 5):
            compare, probe = (
                float(re.findall(r"Requests/sec:\s*(\S+)", wrk(service, path, body, seconds, 8))[0])
                for path, body in (("/v1/compare", SMALL), ("/actuator/health/liveness", None))
            )
    return f"{compare / probe:.2f} of its rate: {compare:,.0f} a second against {probe:,.0f}"


def latency_beside_job(launch: Launch, data: Path) -> str:
    with Service(launch) as service:
        service.post("/v1/collections/graphs/import", (data / "tu" / "NCI1.zip").read_bytes())
        job = service.submit({"matrix": {"method": "fused-gromov-wasserstein", "rows": {"collection": "graphs"}}})
        times = []
        until = time.perf_counter() + 25
        while (start := time.perf_counter()) < until:
            service.post("/v1/compare", SMALL)
            times.append(1000 * (time.perf_counter() - start))
        if service.get(job)["state"] != "running":
            raise AssertionError("The job did not run throughout.")
    median, slow = np.percentile(times, [50, 99])
    return f"median {median:.1f} ms, p99 {slow:.1f} ms, over {len(times):,} without the cache"
