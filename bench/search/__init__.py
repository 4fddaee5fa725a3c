"""Searches beside POT and SciPy, and the recall and latency of the indexes."""
