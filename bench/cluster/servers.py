"""nginx, Redis, PostgreSQL and two replicas, as compose.yaml joins them."""

import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from harness.postgres import Postgres
from harness.service import Launch, Service, free_port

NGINX = Path(__file__).parents[2] / "deploy" / "nginx.conf"


def program(name: str) -> str:
    found = shutil.which(name) or shutil.which(name, path="/usr/sbin")
    if not found:
        raise SystemExit(f"{name} was not found; install it, or pick other rows with --only.")
    return found


@contextmanager
def running(*command: str) -> Iterator[subprocess.Popen[bytes]]:
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            time.sleep(0.5)
            yield process
        finally:
            process.terminate()


@dataclass(frozen=True)
class Cluster:
    front: Service
    """Stands for nginx, and is never started."""
    replicas: list[Service]
    postgres: Postgres
    redis: subprocess.Popen[bytes]


@contextmanager
def cluster(launch: Launch) -> Iterator[Cluster]:
    with ExitStack() as stack:
        folder = stack.enter_context(tempfile.TemporaryDirectory())
        Path(folder).chmod(0o755)
        postgres, port = stack.enter_context(Postgres()), str(free_port())
        redis = stack.enter_context(
            running(program("redis-server"), "--bind", "127.0.0.1", "--port", port, "--save", "")
        )
        settings = [postgres.setting, f"--spring.data.redis.url=redis://127.0.0.1:{port}"]
        replicas = [stack.enter_context(Service(launch, [*settings, "--graphkin.workers=1"])) for _ in range(2)]
        front = Service(launch)
        front.log.touch()
        site = NGINX.read_text().replace("listen 8080", f"listen 127.0.0.1:{front.port}")
        for number, replica in enumerate(replicas, 1):
            site = site.replace(f"replica-{number}:8080", f"127.0.0.1:{replica.port}")
        paths = "".join(
            f"{kind}_temp_path {folder}/{kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        )
        configuration = Path(folder, "nginx.conf")
        configuration.write_text(
            f"daemon off; pid {folder}/pid; events {{}} http {{ access_log off; {paths}\n{site} }}"
        )
        stack.enter_context(running(program("nginx"), "-e", f"{folder}/errors", "-c", str(configuration)))
        yield Cluster(front, replicas, postgres, redis)
