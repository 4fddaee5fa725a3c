"""The built jar, for tests that use it from outside."""

import os
import shutil
from pathlib import Path

import pytest

from harness.service import Launch, Service

ROOT = Path(__file__).parents[1]
KEY = "e2e-0123456789abcdef"


def serve(*settings):
    home = os.environ.get("JAVA_HOME")
    java = Path(home, "bin", "java") if home else Path(shutil.which("java"))
    with Service(Launch(java, ROOT / "target" / "graphkin.jar", ()), settings) as service:
        yield f"http://127.0.0.1:{service.port}"


@pytest.fixture(scope="session")
def url():
    """Its limit on direct work is low, so that modest work needs a job."""
    yield from serve("--graphkin.limits.work=20s")


@pytest.fixture(scope="session")
def guarded_url():
    yield from serve(
        f"--graphkin.access.write-keys={KEY}", "--graphkin.access.requests-per-second=40", "--graphkin.limits.work=1ms"
    )
