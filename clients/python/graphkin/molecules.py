"""RDKit's molecules and pandas' frames. Neither library is imported unless the caller has sent something of it."""

import importlib
import json
from typing import Any

Json = dict[str, Any]

SMILES_COLUMNS = ("smiles", "canonical_smiles", "isomeric_smiles", "mol", "romol", "molecule")


def is_molecule(thing: Any) -> bool:
    return hasattr(thing, "GetAtoms") and hasattr(thing, "GetBonds")


def is_frame(thing: Any) -> bool:
    return hasattr(thing, "columns") and hasattr(thing, "iloc")


def as_smiles(molecule: Any) -> Json:
    chem = importlib.import_module("rdkit.Chem")
    groups = chem.CXSmilesFields.CX_ENHANCEDSTEREO
    return {"smiles": chem.MolToCXSmiles(molecule, chem.SmilesWriteParams(), groups)}


def as_molfile(molecule: Any) -> Json:
    """Slower than SMILES, but the nodes are the heavy atoms in the molecule's own order."""
    text = importlib.import_module("rdkit.Chem").MolToMolBlock(molecule)
    return {"file": {"name": "molecule.mol", "text": text, "options": {"hydrogens": False}}}


def _column(frame: Any, given: str | None, usual: tuple[str, ...]) -> Any:
    if given is not None and given not in frame.columns:
        raise KeyError(f"The frame has no column {given!r}.")
    by_name = {str(name).lower(): name for name in frame.columns}
    return given or next((by_name[name] for name in usual if name in by_name), None)


def rows(frame: Any, *, smiles: str | None = None, id: str | None = None, target: str | None = None) -> list[Json]:
    """Makes an item of each row of a frame that has a column of SMILES or of RDKit molecules.

    The keywords name columns, and by default those of the same names. Without a column of ids, an index of texts
    or one with a name gives them. The other columns become metadata.
    """
    structure = _column(frame, smiles, SMILES_COLUMNS)
    if structure is None:
        raise TypeError("No column is named smiles; send graphkin.rows(frame, smiles=NAME), or [frame] for points.")
    id_column, target_column = _column(frame, id, ("id",)), _column(frame, target, ("target",))
    ids = frame.index if id_column is None else frame[id_column]
    has_ids = id_column is not None or ids.name is not None or any(isinstance(name, str) for name in ids)
    drawn = [name for name in frame.columns if any(is_molecule(cell) for cell in frame[name].head())]
    others = frame.drop(columns=list({structure, id_column, *drawn} - {None}))
    # pandas' own writer knows its dates and its marks of missing values.
    records = json.loads(others.to_json(orient="records", date_format="iso", double_precision=15))

    items = []
    for position, (name, cell) in enumerate(zip(ids, frame[structure], strict=True)):
        if not (isinstance(cell, str) or is_molecule(cell)):
            raise ValueError(f"The row {name!r} has no molecule; drop it with frame.dropna(subset=[{structure!r}]).")
        metadata = {key: value for key, value in records[position].items() if value is not None} if records else {}
        value = None if target_column is None else metadata.pop(str(target_column), None)
        content = {"smiles": cell} if isinstance(cell, str) else as_smiles(cell)
        items.append(content | {"id": str(name) if has_ids else None, "target": value, "metadata": metadata or None})
    return items
