"""Each public name, with its parameters, and the classes that each type is one of."""

import collections.abc
import contextlib
import inspect
import typing

import pavl

# Python defines these, and they tell only how a class is written.
INCIDENTAL = {"__annotations__", "__orig_bases__", "__parameters__", "__slots__"}
KINDS = [dict, list, set, OverflowError, *map(vars(collections.abc).get, collections.abc.__all__)]


def describe(name: str, member: typing.Any) -> None:
    print(name)
    with contextlib.suppress(TypeError, ValueError):
        for at, parameter in enumerate(inspect.signature(member).parameters.values()):
            if parameter.kind is parameter.KEYWORD_ONLY:
                print(f"{name} takes {parameter.name}")
            elif parameter.kind is parameter.POSITIONAL_OR_KEYWORD and parameter.name != "self":
                print(f"{name} takes {parameter.name} at {at}")
            if parameter.default is not parameter.empty:
                print(f"{name} needs no {parameter.name}")
    with contextlib.suppress(NameError, TypeError):
        if inspect.isfunction(member):
            typing.get_type_hints(member)
            print(f"{name} has hints that resolve")


for title in pavl.__all__:
    kind = getattr(pavl, title)
    describe(title, kind)
    for base in KINDS:
        if isinstance(base, type):
            print(f"{title} is a {base.__name__}: {issubclass(kind, base)}")
    for name in dir(kind):
        if name not in INCIDENTAL and (name.startswith("__") or not name.startswith("_")):
            describe(f"{title}.{name}", getattr(kind, name, None))
