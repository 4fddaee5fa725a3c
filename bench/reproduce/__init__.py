"""Reproduces published accuracies through the HTTP API."""
