"""Sends seeded mutations of every format to a service with a small heap."""

import gzip
import random
import re
import time
from collections.abc import Iterator
from pathlib import Path

from harness.service import Launch, Refusal, Service

FIXTURES = Path(__file__).parents[2] / "src" / "test" / "resources" / "formats"
ROUNDS = 12
HUGE = [b"500000", b"3000000", b"99999999", b"2147483647", b"99999999999999"]
OPENERS = [b"[", b"{", b"(", b"<a>", b"a [ ", b'{"a":', b"subgraph {"]


def mutations(content: bytes, rng: random.Random) -> Iterator[bytes]:
    numbers = [match.span() for match in re.finditer(rb"\d+", content[:1500])][:12] or [(0, 0)]
    for _ in range(ROUNDS):
        yield content[: rng.randrange(len(content))]
        flipped = bytearray(content)
        for _ in range(rng.randint(1, 4)):
            flipped[rng.randrange(len(content))] ^= 1 << rng.randrange(8)
        yield bytes(flipped)
        start, end = rng.choice(numbers)
        yield content[:start] + rng.choice(HUGE) + content[end:]
        place = rng.randrange(min(len(content), 1500))
        yield content[:place] + rng.choice(OPENERS) * 20_000 + content[place:]


def damaged_files(launch: Launch, data: Path) -> str:
    paths = [*FIXTURES.iterdir(), *(data / "formats").iterdir(), data / "tu" / "MUTAG.zip"]
    files = {path.name: path.read_bytes() for path in sorted(paths) if path.name != "expected.tsv"}
    files["paw.gml.gz"] = gzip.compress(files["paw.gml"], mtime=0)
    rng = random.Random(0)
    count, slowest = 0, (0.0, "")
    with Service(launch, heap="256m") as service:
        for name, content in files.items():
            service.post(f"/v1/parse?filename={name}", content)
        for name, content in files.items():
            for mutated in mutations(content, rng):
                start = time.perf_counter()
                try:
                    service.request(f"/v1/parse?filename={name}", mutated, {}).read()
                except Refusal as refusal:
                    if refusal.status >= 500:
                        log = service.log.read_text()[-3000:]
                        raise AssertionError(f"{name}: {mutated[:300]!r}\n{log}") from refusal
                count, slowest = count + 1, max(slowest, (time.perf_counter() - start, name))
    if slowest[0] > 1:
        raise AssertionError(f"A mutation of {slowest[1]} took {slowest[0]:.1f} s.")
    return f"{count} mutations of {len(files)} files gave items or a 4xx, the slowest in {slowest[0]:.2f} s"
