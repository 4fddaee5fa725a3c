"""The compounds of the data folder, and seeded variants of them."""

import csv
import itertools
import random
from pathlib import Path
from typing import Any

from rdkit import Chem
from rdkit.Chem import rdFingerprintGenerator

from harness.service import Service

TABLES = ["screening/hiv", "molecules/bace", "molecules/bbbp", "molecules/esol", "molecules/lipophilicity"]
# An import is held in memory until it is stored whole, so a large library goes in several files.
FILE_LENGTH = 100_000
# Each ends in the atom that bonds to what is written after it.
SUBSTITUENTS = [
    *["C", "CC", "CCC", "CC(C)", "O", "CO", "CCO", "N", "CN", "CN(C)", "F", "Cl", "Br", "I", "N#C", "FC(F)(F)", "CS"],
    *["OC(=O)", "NC(=O)", "CC(=O)", "COC(=O)", "CC(=O)N", "CS(=O)(=O)", "NS(=O)(=O)", "[O-][N+](=O)", "OCC", "C=CC"],
    *["c9ccccc9", "c9ccccc9C", "c9ccccc9O", "c9cccnc9", "C9CC9", "C9COCCN9", "C9CCCCN9", "c9ccsc9", "C9CN(C)CCN9"],
]


def read(data: Path, table: str) -> list[tuple[str, Any]]:
    """The SMILES that RDKit accepts, each with its molecule."""
    with Path(data, f"{table}.csv").open() as file:
        rows = list(csv.DictReader(file))
    column = next(name for name in rows[0] if name.lower() in ("smiles", "mol"))
    parsed = ((row[column].strip(), Chem.MolFromSmiles(row[column])) for row in rows)
    return [(smiles, molecule) for smiles, molecule in parsed if molecule is not None]


def variants(data: Path, count: int) -> list[str]:
    """The HIV screen's compounds, each with one substituent in place of a hydrogen at one of two carbons."""
    generator = random.Random(0)
    rooted = []
    for _, molecule in read(data, TABLES[0])[: count // 2]:
        carbons = molecule.GetSubstructMatches(Chem.MolFromSmarts("[#6+0;!H0]"))
        for (atom,) in generator.sample(carbons, min(2, len(carbons))):
            rooted.append(Chem.MolToSmiles(molecule, rootedAtAtom=atom, canonical=False))
    usable = [smiles for smiles in rooted if smiles[0] in "Cc" and Chem.MolFromSmiles("C" + smiles)]
    pairs = list(itertools.product(SUBSTITUENTS, usable))
    return ["".join(pair) for pair in generator.sample(pairs, count)]


def fingerprints(molecules: list[Any], radius: int = 2, counts: bool = False, chirality: bool = False) -> list[Any]:
    """RDKit's, unfolded."""
    generator = rdFingerprintGenerator.GetMorganGenerator(radius=radius, includeChirality=chirality)
    fingerprint = generator.GetSparseCountFingerprint if counts else generator.GetSparseFingerprint
    return [fingerprint(molecule) for molecule in molecules]


def store(service: Service, collection: str, smiles: list[str]) -> None:
    """Each gets its position as its id."""
    lines = [f"{text} {position}\n" for position, text in enumerate(smiles)]
    path = f"/v1/collections/{collection}/import?filename=all.smi"
    for start in range(0, len(lines), FILE_LENGTH):
        service.request(path, "".join(lines[start : start + FILE_LENGTH]).encode(), {}).read()
