"""Whether the service sees the same compounds, and the same similarities, as RDKit."""

import json
import random
import sys
from collections import Counter, defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from rdkit import Chem, DataStructs

from harness.service import Launch, Service

from .compounds import TABLES, fingerprints, read, store

BLOCK = 20
SETTINGS: list[dict[str, Any]] = [{}, {"radius": 3, "counts": True}, {"chirality": True}]


def share_equal(service: Service, compounds: list[tuple[str, Any]], params: dict[str, Any]) -> float:
    ours = service.matrix("morgan", [{"smiles": smiles} for smiles, _ in compounds], **params)()
    prints = fingerprints([molecule for _, molecule in compounds], **params)
    theirs = np.array([DataStructs.BulkTanimotoSimilarity(one, prints) for one in prints])
    differs = ~np.isclose(ours, theirs, rtol=0, atol=1e-12)
    for row in np.flatnonzero(differs.mean(axis=1) > 0.5):
        print(f"Other features with {params}: {compounds[row][0]}", file=sys.stderr)
    return float(1 - differs.sum() / (differs.size - len(differs)))


def tanimoto(launch: Launch, data: Path) -> str:
    """Each table is cut into random blocks, and all pairs within a block are compared."""
    results = []
    with Service(launch) as service:
        for table in TABLES:
            compounds = read(data, table)
            random.Random(0).shuffle(compounds)
            blocks = [compounds[start : start + BLOCK] for start in range(0, len(compounds) - 1, BLOCK)]
            shares = [np.mean([share_equal(service, block, params) for block in blocks]) for params in SETTINGS]
            results.append(f"{Path(table).name} " + ", ".join(f"{share:.2%}" for share in shares))
    return "equal with the defaults, with counts at radius 3, and with chirality: " + "; ".join(results)


def stored(service: Service, collection: str, smiles: list[str]) -> list[dict[str, Any]]:
    store(service, collection, smiles)
    exported = [json.loads(line) for line in service.request(f"/v1/collections/{collection}/export", None, {})]
    page: dict[str, Any] = {"next": 0}
    hashes = [item["hash"] for item in service.get(f"/v1/collections/{collection}/items?limit=1")["items"]]
    while "next" in page:
        page = service.get(f"/v1/collections/{collection}/items?limit=1000&after={page['next']}")
        hashes += [item["hash"] for item in page["items"]]
    return [{"molecule": item["molecule"], "hash": text} for item, text in zip(exported, hashes, strict=True)]


def cause(molecule: Any) -> str:
    """The likely reason for an exception, by what the molecule holds."""
    if any(bond.GetBondType() == Chem.BondType.DATIVE for bond in molecule.GetBonds()):
        return "dative bonds"
    if Chem.MolToSmiles(molecule) != Chem.MolToSmiles(molecule, isomericSmiles=False):
        return "stereochemistry"
    return "other"


def summary(what: str, exceptions: list[tuple[str, Any]], total: int) -> str:
    for smiles, _ in exceptions:
        print(f"Exception to {what}: {smiles}", file=sys.stderr)
    causes = Counter(cause(molecule) for _, molecule in exceptions)
    listed = ", ".join(f"{count} with {name}" for name, count in causes.most_common())
    return f"{what} {1 - len(exceptions) / total:.3%} (exceptions: {listed or 'none'})"


def identity(launch: Launch, data: Path) -> str:
    compounds = [compound for table in TABLES for compound in read(data, table)]
    canonical = [Chem.MolToSmiles(molecule) for _, molecule in compounds]
    spellings = [
        Chem.MolToRandomSmilesVect(molecule, 1, randomSeed=seed + 1, kekuleSmiles=seed % 2 == 0)[0]
        for seed, (_, molecule) in enumerate(compounds)
    ]
    with Service(launch) as service:
        given = stored(service, "given", [smiles for smiles, _ in compounds])
        respelt = stored(service, "respelt", spellings)

    by_hash = defaultdict(set)
    for item, name in zip(given, canonical, strict=True):
        by_hash[item["hash"]].add(name)
    shared = [names for names in by_hash.values() if len(names) > 1]
    if shared:
        raise AssertionError(f"Different compounds share a hash: {shared}")

    unlike, changed = [], []
    for compound, name, item, other in zip(compounds, canonical, given, respelt, strict=True):
        if item["hash"] != other["hash"]:
            unlike.append((f"{compound[0]} {other['molecule']}", compound[1]))
        if item["molecule"] != compound[0] and Chem.CanonSmiles(item["molecule"]) != name:
            changed.append(compound)
    results = [summary("spellings share a hash", unlike, len(given)), summary("exports agree", changed, len(given))]
    return f"{len(set(canonical)):,} compounds, and no two share a hash; " + "; ".join(results)


def molfiles(launch: Launch, data: Path) -> str:
    """RDKit writes a sample in several styles. What the service keeps must be what RDKit itself reads back."""
    sample = random.Random(0).sample([compound for table in TABLES for compound in read(data, table)], 3000)
    styles: dict[str, Callable[[Any], str]] = {
        "V2000": Chem.MolToMolBlock,
        "V3000": Chem.MolToV3KMolBlock,
        "with hydrogens": lambda molecule: Chem.MolToMolBlock(Chem.AddHs(molecule)),
        "with aromatic bonds": lambda molecule: Chem.MolToMolBlock(molecule, kekulize=False),
    }
    results = []
    with Service(launch) as service:
        for style, write in styles.items():
            readings = [(block, Chem.MolFromMolBlock(block)) for block in (write(one) for _, one in sample)]
            readable = [(block, molecule) for block, molecule in readings if molecule is not None]
            file = "".join(f"{block}$$$$\n" for block, _ in readable).encode()
            items = service.post("/v1/parse?filename=all.sdf", file)["items"]
            changed = []
            for item, (_, molecule) in zip(items, readable, strict=True):
                kept = Chem.MolFromSmiles(item.get("molecule", ""))
                if kept is None or Chem.MolToSmiles(kept) != Chem.MolToSmiles(molecule):
                    changed.append((f"{Chem.MolToSmiles(molecule)} {kept and Chem.MolToSmiles(kept)}", molecule))
            results.append(summary(style, changed, len(items)))
    return "; ".join(results)
