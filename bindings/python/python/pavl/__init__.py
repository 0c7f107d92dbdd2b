"""Sorted dictionaries, lists and sets on a p-AVL tree, in the place of sortedcontainers."""

from ._dict import SortedDict
from ._list import SortedKeyList, SortedList, SortedListWithKey
from ._native import FullError, Policy
from ._set import SortedSet
from ._views import SortedItemsView, SortedKeysView, SortedValuesView

__all__ = [
    "FullError",
    "Policy",
    "SortedDict",
    "SortedItemsView",
    "SortedKeyList",
    "SortedKeysView",
    "SortedList",
    "SortedListWithKey",
    "SortedSet",
    "SortedValuesView",
]
