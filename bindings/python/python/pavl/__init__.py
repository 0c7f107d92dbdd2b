"""Sorted dictionaries, lists and sets on a p-AVL tree, in the place of sortedcontainers."""

import os

from . import _native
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

if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_native.note_fork)
