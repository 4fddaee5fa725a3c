"""A client for Graphkin. See docs/python.md in its repository."""

from .client import Client, Comparison, Hit
from .errors import GraphkinError, GraphkinWarning
from .items import Collection, Model, item
from .molecules import rows

__all__ = ["Client", "Collection", "Comparison", "GraphkinError", "GraphkinWarning", "Hit", "Model", "item", "rows"]
