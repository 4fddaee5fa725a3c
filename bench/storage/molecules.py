"""Any number of molecules, made from the public sets."""

import csv
import random
from pathlib import Path

SUBSTITUENTS = ["C", "N", "O", "F", "Cl", "CC", "OC", "NC", "CCO", "N#C", "FC(F)(F)"]


def molecules(data: Path, count: int) -> list[str]:
    """Each is a public molecule that starts with a carbon atom, with a seeded chain of groups put before it."""
    originals: list[str] = []
    for path in sorted((data / "molecules").glob("*.csv")):
        with path.open() as table:
            originals += (row["smiles"].strip() for row in csv.DictReader(table) if row["smiles"].startswith("C"))
    rng = random.Random(0)
    return [rng.choice(SUBSTITUENTS) + "C" * rng.randrange(4) + rng.choice(originals) for _ in range(count)]


def as_csv(smiles: list[str], prefix: str = "m") -> bytes:
    return "".join(["id,smiles\n", *(f"{prefix}{index},{text}\n" for index, text in enumerate(smiles))]).encode()
