"""Sets the handling of molecules against RDKit and FPSim2, and prints a table as Markdown."""

from rdkit import RDLogger

from harness import options as command_line

from . import agreement, learning, speed

CHECKS = {
    "Tanimoto against RDKit": agreement.tanimoto,
    "Hashes and exports against RDKit": agreement.identity,
    "Molfiles against RDKit": agreement.molfiles,
    "Search of 100,000 against FPSim2": speed.hundred_thousand,
    "Search of a million against FPSim2": speed.million,
    "Linear predictor": learning.linear_predictor,
}

if __name__ == "__main__":
    RDLogger.DisableLog("rdApp.*")
    command_line.run_checks("molecules", __doc__, CHECKS)
