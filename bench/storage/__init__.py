"""Checks imports and jobs at scale, under `kill -9`, and on damaged files."""
