"""Transformers for scikit-learn. `X` is a list of anything that `graphkin.item` takes."""

import hashlib
from collections.abc import Sequence
from typing import Any

import numpy as np
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.utils.validation import check_is_fitted

from .client import Array, Client, Method
from .encoding import encode
from .errors import GraphkinError, warn
from .items import Json, Model, item

DISTANCE_WARNING = (
    '{method} gives distances, which kernel="precomputed" would misread. Set gamma to turn them into a kernel, or use '
    'graphkin.sklearn.Distance with metric="precomputed".'
)


class _Remote(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    def __init__(self, method: str, params: Json | None, url: str | None) -> None:
        self.method = method
        self.params = params
        self.url = url

    def set_params(self, **given: Any) -> Any:
        """`params__NAME` sets one of the method's parameters, so that a grid can list its values."""
        inner = {name.removeprefix("params__"): given.pop(name) for name in list(given) if name.startswith("params__")}
        super().set_params(**given)
        self.params = (self.params or {}) | inner if inner else self.params
        return self

    def _client(self) -> Client:
        return Client(self.url, progress=False)

    def _fit(self, X: Sequence[Any], y: Sequence[Any] | None) -> None:
        """A method that depends on a corpus is stored as a model, under a name that equal fits share."""
        self.method_: Method = self.method
        self.params_: Json = self.params or {}
        names = [self.method, *(value["method"] for value in self.params_.values() if isinstance(value, dict))]
        if any(self._client().get(f"methods/{name}")["needsFitting"] for name in names):
            items = [item(thing) for thing in X]
            digest = hashlib.sha256(encode({"fit": [self.params_, items, None if y is None else list(y)]})).hexdigest()
            self.method_ = Model(f"sklearn-{self.method}-{digest[:24]}")
            try:
                self._client().fit(self.method_.name, items, self.method, targets=y, **self.params_)
            except GraphkinError as refusal:
                if refusal.code != "conflict":
                    raise
            self.params_ = {}


class Kernel(_Remote):
    """The values of items against the training items, for `kernel="precomputed"`.

    With `gamma`, each value d becomes exp(-gamma d), which makes a kernel of a distance.
    """

    def __init__(
        self, method: str = "wl-subtree", params: Json | None = None, gamma: float | None = None, url: str | None = None
    ) -> None:
        super().__init__(method, params, url)
        self.gamma = gamma

    def fit(self, X: Sequence[Any], y: Sequence[Any] | None = None) -> "Kernel":
        self._fit(X, y)
        self._check_kind(self._client().get(f"methods/{self.method}")["kind"] == "similarity")
        self.items_ = [item(thing) for thing in X]
        return self

    def _check_kind(self, similarity: bool) -> None:
        if self.gamma is None and not similarity:
            warn([DISTANCE_WARNING.format(method=self.method)])
        elif self.gamma is not None and similarity:
            warn([f"{self.method} is a kernel already, and gamma turns it upside down; leave gamma out."])

    def _values(self, rows: Sequence[Any], columns: Sequence[Any] | None) -> Array:
        values = self._client().matrix(rows, self.method_, columns=columns, **self.params_)
        return values if self.gamma is None else np.exp(-self.gamma * values)

    def transform(self, X: Sequence[Any]) -> Array:
        check_is_fitted(self)
        return self._values(X, self.items_)

    def fit_transform(self, X: Sequence[Any], y: Sequence[Any] | None = None) -> Array:
        """A symmetric matrix takes half the work."""
        return self.fit(X, y)._values(self.items_, None)


class Distance(Kernel):
    """The distances of items from the training items, for `metric="precomputed"`."""

    def __init__(self, method: str = "wasserstein", params: Json | None = None, url: str | None = None) -> None:
        super().__init__(method, params, None, url)

    def _check_kind(self, similarity: bool) -> None:
        if similarity:
            warn([f'{self.method} gives similarities, which metric="precomputed" would misread; use Kernel.'])


class Embedding(_Remote):
    """A dense vector for each item."""

    def __init__(
        self, method: str = "sliced-wasserstein-embedding", params: Json | None = None, url: str | None = None
    ) -> None:
        super().__init__(method, params, url)

    def fit(self, X: Sequence[Any], y: Sequence[Any] | None = None) -> "Embedding":
        self._fit(X, y)
        return self

    def transform(self, X: Sequence[Any]) -> Array:
        check_is_fitted(self)
        return self._client().embeddings(X, self.method_, **self.params_)
