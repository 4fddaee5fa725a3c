"""Scales the published times of peers that cannot be installed to the present machine."""

from pathlib import Path

from harness.datasets import shapenet_clouds
from harness.service import Service

from .timing import median_seconds, repeat

# Exact transport between two clouds of 2,048 points took this long where the peers were timed.
YARDSTICK_SECONDS = 0.06


def slowness(service: Service, data: Path) -> float:
    """How many times as long this machine takes as that one."""
    work = service.compare("wasserstein", *shapenet_clouds(data)[:2])
    repeat(work, 5)
    return median_seconds(work) / YARDSTICK_SECONDS
