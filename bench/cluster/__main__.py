"""Runs the checks of a cluster on loopback, and prints their table as Markdown. It needs Linux."""

from collections.abc import Callable
from pathlib import Path

from harness import options as command_line
from harness.service import Launch

from . import abuse, drills, faults, load, scaling, soak

CHECKS: dict[str, Callable[[Launch, Path], str]] = {
    "Faults": faults.all_faults,
    "Two pinned replicas against one, FGW job": scaling.speed_up,
    "Ten times the capacity for two minutes, 512 MiB": load.overload,
    "Cached compare against the liveness probe": load.cached_rate,
    "Small compares beside a matrix job": load.latency_beside_job,
    "Bodies past the limits, 512 MiB": abuse.limits,
    "Schemathesis": abuse.schemathesis,
    "Drill: large blobs and texts, 512 MiB": drills.memory,
    "Drill: H2 on a disk that fills": drills.full_disk,
    "Drill: fifteen imports and deletes on H2": drills.churn,
    "Drill: frozen peers": drills.frozen_peers,
    "Drill: PgBouncer in transaction mode": drills.pooler,
    "Drill: a replica that accepts no connection": drills.deaf_replica,
    "Drill: rolling upgrade from the last release": drills.rolling_upgrade,
    "Soak on H2": soak.on_h2,
    "Soak on two replicas with PostgreSQL": soak.on_postgres,
}


if __name__ == "__main__":
    command_line.run_checks("cluster", __doc__, CHECKS)
