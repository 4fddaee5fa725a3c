"""Runs the benchmark of the matching methods in a 1 GiB heap, and prints a table as Markdown."""

from rdkit import RDLogger

from harness import options as command_line

from . import edits, networks, subgraphs

CHECKS = {
    "Edit distance: published pairs": edits.published,
    "Edit distance: molecules": edits.molecules,
    "Edit distance: range search": edits.range_search,
    "Common subgraphs": subgraphs.common,
    "Subgraph search by SMILES": subgraphs.by_smiles,
    "Subgraph search by SMARTS": subgraphs.by_smarts,
    "Isomorphism": subgraphs.isomorphism,
    "Diff by structure, 1,000 nodes": networks.small_alignments,
    "Diff by structure, 10,000 nodes": networks.large_alignments,
    "Growth to a million edges": networks.growth,
}

if __name__ == "__main__":
    RDLogger.DisableLog("rdApp.*")
    command_line.run_checks("matching", __doc__, CHECKS)
