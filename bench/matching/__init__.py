"""Edit distance, subgraphs and alignment, against published answers, RDKit and SciPy."""
