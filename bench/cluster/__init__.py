"""Replicas behind nginx, under faults and load."""
