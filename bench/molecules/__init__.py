"""Molecules, with RDKit and FPSim2 as the judges."""
