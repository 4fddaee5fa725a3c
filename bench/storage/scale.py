"""Large imports and a large matrix job, in a 1 GiB heap on H2."""

import statistics
import tempfile
import time
import zipfile
from pathlib import Path

import numpy as np

from harness.service import Launch, Service, encode, read_npy_header

from .molecules import as_csv, molecules


def timed_import(service: Service, filename: str, content: bytes, count: int) -> tuple[float, dict[str, float]]:
    """The seconds that an import into a new collection takes, and the service's own account of them."""
    name = f"c{time.monotonic_ns()}"
    start = time.perf_counter()
    response = service.request(f"/v1/collections/{name}/import?filename={filename}", content, {})
    answer = response.read()
    seconds = time.perf_counter() - start
    if f'"added":{count},'.encode() not in answer:
        raise AssertionError(f"Expected {count} items: {answer!r}")
    phases = (entry.strip().split(";dur=") for entry in response.headers["Server-Timing"].split(","))
    return seconds, {phase: float(milliseconds) / 1000 for phase, milliseconds in phases}


def nci1_import(launch: Launch, data: Path) -> str:
    path = data / "tu" / "NCI1.zip"
    ours, theirs = [], []
    with Service(launch) as service:
        for _ in range(25):
            ours.append(timed_import(service, path.name, path.read_bytes(), 4110))
            start = time.perf_counter()
            with zipfile.ZipFile(path) as archive, tempfile.TemporaryDirectory() as folder:
                archive.extractall(folder)
                for table in Path(folder).glob("*/NCI1_*.txt"):
                    np.loadtxt(table, np.int64, delimiter=",")
            theirs.append(time.perf_counter() - start)
    seconds, phases = sorted(ours[10:], key=lambda run: run[0])[7]
    peer = statistics.median(theirs[10:])
    split = f"{phases['read']:.2f} s reading, {phases['store']:.2f} s storing"
    return f"{seconds / peer:.1f} times as long: {seconds:.2f} s ({split}) against {peer:.3f} s"


def import_growth(launch: Launch, data: Path) -> str:
    smiles = molecules(data, 100_000)
    times: dict[int, list[float]] = {10_000: [], 100_000: []}
    with Service(launch) as service:
        for _ in range(4):
            for count, runs in times.items():
                runs.append(timed_import(service, "m.csv", as_csv(smiles[:count]), count)[0])
    small, large = (statistics.median(runs[1:]) for runs in times.values())
    return f"{large / small:.1f} times as long: {large:.1f} s against {small:.2f} s"


def large_matrix(launch: Launch, data: Path) -> str:
    """Downloads every row, and compares some with what the direct operation gives."""
    size = 20_000
    smiles = molecules(data, size)
    checked = [0, 7_777, size - 1]
    with Service(launch) as service:
        service.post("/v1/collections/m/import", as_csv(smiles))
        start = time.perf_counter()
        job = service.submit({"matrix": {"method": "wl-subtree", "rows": {"collection": "m"}}})
        service.await_job(job)
        computed = time.perf_counter()
        response = service.request(f"{job}/result", None, {"Accept": "application/x-npy"})
        row = np.empty(read_npy_header(response)[1])
        kept = []
        for index in range(size):
            if response.readinto(row.data.cast("B")) != row.nbytes or row[index] != 1:
                raise AssertionError(f"Row {index} is cut short or wrong.")
            if index in checked:
                kept.append(row.tolist())
        downloaded = time.perf_counter()
        rows = {"items": [{"smiles": smiles[index]} for index in checked]}
        request = {"method": "wl-subtree", "rows": rows, "columns": {"collection": "m"}}
        direct = service.post("/v1/matrix", encode(request))
        if direct["values"] != kept:
            raise AssertionError("The job's rows differ from the direct answer.")
    return f"{computed - start:.0f} s to compute and store, {downloaded - computed:.0f} s to download 3.2 GB"
