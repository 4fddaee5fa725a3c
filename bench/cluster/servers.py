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


def small_replica(launch: Launch, *settings: str) -> Service:
    """The jar in a 512 MiB heap, with the flags of the Dockerfile and a log of garbage collections."""
    flags = (*launch.java_options, "--add-modules=jdk.incubator.vector", "-XX:+ExitOnOutOfMemoryError", "-Xlog:gc")
    return Service(Launch(launch.java, launch.jar, flags), settings, heap="512m")


@contextmanager
def pgbouncer(postgres: Postgres) -> Iterator[str]:
    """A pooler in transaction mode with few server connections. Gives the setting that leads a replica through it."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)
        port = free_port()
        Path(folder, "users").write_text('"graphkin" ""')
        Path(folder, "pgbouncer.ini").write_text(
            f"[databases]\npostgres = host=127.0.0.1 port={postgres.port}\n[pgbouncer]\nlisten_addr = 127.0.0.1\n"
            f"listen_port = {port}\nunix_socket_dir =\nauth_type = trust\nauth_file = {folder}/users\n"
            "pool_mode = transaction\ndefault_pool_size = 5\nignore_startup_parameters = extra_float_digits\n"
        )
        as_user = ["-u", postgres.user] if postgres.user else []
        with running(program("pgbouncer"), *as_user, f"{folder}/pgbouncer.ini"):
            yield postgres.setting.replace(str(postgres.port), str(port))


@contextmanager
def nginx(launch: Launch, ports: list[int]) -> Iterator[Service]:
    """deploy/nginx.conf in front of these ports. Gives a service that stands for nginx, and is never started."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)
        front = Service(launch)
        front.log.touch()
        site = NGINX.read_text().replace("listen 8080", f"listen 127.0.0.1:{front.port}")
        for number, port in enumerate(ports, 1):
            site = site.replace(f"replica-{number}:8080", f"127.0.0.1:{port}")
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        paths = "".join(f"{kind}_temp_path {folder}/{kind};" for kind in kinds)
        configuration = Path(folder, "nginx.conf")
        configuration.write_text(
            f"daemon off; pid {folder}/pid; events {{}} http {{ access_log off; {paths}\n{site} }}"
        )
        with running(program("nginx"), "-e", f"{folder}/errors", "-c", str(configuration)):
            yield front


@dataclass(frozen=True)
class Cluster:
    front: Service
    replicas: list[Service]
    postgres: Postgres
    redis: subprocess.Popen[bytes]


@contextmanager
def cluster(launch: Launch) -> Iterator[Cluster]:
    with ExitStack() as stack:
        postgres, port = stack.enter_context(Postgres()), str(free_port())
        redis = stack.enter_context(
            running(program("redis-server"), "--bind", "127.0.0.1", "--port", port, "--save", "")
        )
        settings = [postgres.setting, f"--spring.data.redis.url=redis://127.0.0.1:{port}"]
        replicas = [stack.enter_context(Service(launch, [*settings, "--graphkin.workers=1"])) for _ in range(2)]
        front = stack.enter_context(nginx(launch, [replica.port for replica in replicas]))
        yield Cluster(front, replicas, postgres, redis)
