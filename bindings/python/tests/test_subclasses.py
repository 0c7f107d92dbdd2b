"""What a program may do with the classes and their methods, as with any written in Python."""

import copy
import pickle
import weakref

import pytest
from pavl import SortedDict, SortedItemsView, SortedList, SortedSet


def test_the_nearest_item_comes_through_a_subclasss_own_methods():
    class Caseless(SortedDict):
        def bisect_left(self, key):
            return super().bisect_left(key.lower())

        def bisect_right(self, key):
            return super().bisect_right(key.lower())

    class Marked(SortedDict):
        def peekitem(self, index=-1):
            return super().peekitem(index)[0], "seen"

    caseless = Caseless(b=1, d=2)
    assert list(map(caseless.floor_item, "ACE")) == [None, ("b", 1), ("d", 2)]
    assert list(map(caseless.ceiling_item, "ACE")) == [("b", 1), ("d", 2), None]
    assert Marked(b=1).floor_item("b") == Marked(b=1).ceiling_item("b") == ("b", "seen")


def test_repr_shows_what_a_subclasss_own_view_gives():
    class Masked(SortedItemsView):
        def __iter__(self):
            return ((key, "*") for key, _ in super().__iter__())

    secrets = type("Secrets", (SortedDict,), {"items": lambda self: Masked(self)})
    assert repr(secrets(pin=1234)) == "Secrets({'pin': '*'})"


class Forgetful(SortedDict):
    def __getstate__(self):
        state = super().__getstate__()
        return state | {"items": [(key, None) for key, _ in state["items"]], "keys": "its own"}


def test_a_subclass_may_change_the_state_that_is_pickled():
    original = Forgetful(b=1, a=2)
    for made in pickle.loads(pickle.dumps(original)), copy.deepcopy(original):
        assert list(made.items()) == [("a", None), ("b", None)]


@pytest.mark.parametrize(
    "kind,name",
    [(kind, name) for kind in (SortedList, SortedSet) for name in ("add", "discard", "remove")]
    + [(SortedList, "index"), (SortedDict, "pop")],
)
def test_a_bound_method_follows_a_deep_copy_and_can_be_held_weakly(kind, name):
    original = kind()
    method = getattr(original, name)
    made, its_method = copy.deepcopy((original, method))
    assert its_method.__self__ is made and weakref.WeakMethod(method)() == method
