"""A sorted dictionary on a p-AVL tree, in the place of sortedcontainers.SortedDict."""

from ._dict import SortedDict
from ._native import FullError, Policy
from ._views import SortedItemsView, SortedKeysView, SortedValuesView

__all__ = [
    "FullError",
    "Policy",
    "SortedDict",
    "SortedItemsView",
    "SortedKeysView",
    "SortedValuesView",
]
