"""A request as JSON, or as a form whose large arrays are NPY files."""

import io
import json
from typing import Any

import numpy as np

from .items import Json

# Below this many numbers, JSON is as quick.
MIN_FILE_NUMBERS = 1000
# The service's limits on a number, and on the parts of a form that are not files.
MAX_NUMBER = 1e100
MAX_TEXT_BYTES = 2_000_000

Form = dict[str, tuple[str | None, bytes]]


def _plain(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    raise TypeError(f"A {type(value).__name__} cannot be sent.")


def encode(body: Any) -> bytes:
    return json.dumps(body, separators=(",", ":"), default=_plain).encode()


def _large_array(name: str, value: Any) -> Any:
    """The points of an item that has nothing else, or a cost matrix. Bad numbers go as JSON, whose error names them."""
    if name != "cost":
        value = value["points"] if isinstance(value, dict) and value.keys() == {"points"} else None
    fits = isinstance(value, np.ndarray) and value.dtype.kind == "f" and value.ndim == 2
    return value if fits and value.size >= MIN_FILE_NUMBERS and np.abs(value).max() <= MAX_NUMBER else None


def as_form(request: Json) -> Form | None:
    """None if the request has no array that gains from it."""
    arrays = {name: array for name, value in request.items() if (array := _large_array(name, value)) is not None}
    if not arrays:
        return None
    others = {name: value for name, value in request.items() if name not in arrays and value is not None}
    form: Form = {name: (None, encode(value)) for name, value in others.items()}
    if sum(len(text) for _, text in form.values()) > MAX_TEXT_BYTES:
        return None
    for name, array in arrays.items():
        file = io.BytesIO()
        np.save(file, np.ascontiguousarray(array, float))
        form[name] = (f"{name}.npy", file.getvalue())
        form[f"{name}.format"] = (None, b"points")
    return form
