"""Point MNIST in a collection."""

from collections.abc import Sequence

from .datasets import Array, Indices
from .service import Service, encode

BATCH = 2000


def store_digits(service: Service, collection: str, sets: Sequence[Array], digits: Indices) -> None:
    """An item's id is its position, and its target its digit."""
    for start in range(0, len(sets), BATCH):
        items = [
            {"id": str(index), "points": sets[index], "target": int(digits[index])}
            for index in range(start, min(len(sets), start + BATCH))
        ]
        service.post(f"/v1/collections/{collection}/items", encode({"items": items}))
