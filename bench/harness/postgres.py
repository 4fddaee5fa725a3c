"""A throwaway PostgreSQL server on loopback, from the programs that are installed."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Self

from .service import free_port


class Postgres:
    def __init__(self) -> None:
        installed = [str(path) for path in Path("/usr/lib/postgresql").glob("*/bin")]
        initdb = shutil.which("initdb", path=os.pathsep.join([os.environ["PATH"], *installed]))
        if not initdb:
            raise SystemExit("PostgreSQL's initdb was not found; install the server, or pick other rows with --only.")
        self.programs = Path(initdb).resolve().parent
        # PostgreSQL refuses to run as root.
        self.user = "nobody" if os.geteuid() == 0 else None
        self.port = free_port()
        self.folder = tempfile.TemporaryDirectory()
        self.setting = f"--spring.datasource.url=jdbc:postgresql://127.0.0.1:{self.port}/postgres?user=graphkin"

    def run(self, program: str, *arguments: str) -> None:
        command = [str(self.programs / program), "-D", f"{self.folder.name}/data", *arguments]
        subprocess.run(command, user=self.user, cwd=self.folder.name, check=True, stdout=subprocess.DEVNULL)

    def start(self) -> None:
        folder = self.folder.name
        self.run("pg_ctl", "start", "-l", f"{folder}/log", "-o", f"-p {self.port} -h 127.0.0.1 -k {folder}")

    def stop(self) -> None:
        """As a crash would."""
        self.run("pg_ctl", "stop", "-m", "immediate")

    def is_writing(self, table: str) -> bool:
        """Whether a transaction that has written to the table is still open."""
        query = f"SELECT 1 FROM pg_locks WHERE relation = '{table}'::regclass AND mode = 'RowExclusiveLock'"
        command = [str(self.programs / "psql"), "-At", "-h127.0.0.1", f"-p{self.port}", "-Ugraphkin", "postgres", "-c"]
        return bool(subprocess.run([*command, query], check=True, capture_output=True).stdout)

    def processes(self) -> list[int]:
        """Linux only."""
        main = Path(self.folder.name, "data", "postmaster.pid").read_text().split()[0]
        return [int(pid) for pid in [main, *Path(f"/proc/{main}/task/{main}/children").read_text().split()]]

    def cpu_seconds(self) -> float:
        """Of the server's processes, living and ended."""
        ticks = [Path(f"/proc/{pid}/stat").read_text().rsplit(")")[-1].split()[11:15] for pid in self.processes()]
        return sum(int(count) for counts in ticks for count in counts) / os.sysconf("SC_CLK_TCK")

    def __enter__(self) -> Self:
        if self.user:
            shutil.chown(self.folder.name, self.user)
        self.run("initdb", "--username=graphkin", "--auth=trust", "--encoding=UTF8")
        self.start()
        return self

    def __exit__(self, *failure: object) -> None:
        self.stop()
        self.folder.cleanup()
