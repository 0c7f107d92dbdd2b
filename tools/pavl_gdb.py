"""Shows pavl's containers in GDB, from a halted target or a core dump. It runs no code there.

    (gdb) source pavl_gdb.py
    (gdb) print queue       the entries of a typed C map or a C++ container, in key order
    (gdb) pavl queue        its counters and policy
    (gdb) print by_age      the rows of a C or C++ index, in key order
    (gdb) pavl-tree timers, struct timer, hook
                            the records of a tree of hooks, in key order

SPDX-License-Identifier: MIT OR Apache-2.0
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import cast

import gdb

ALWAYS_AVL = 8
HEAD_BYTES = 160
LEFT, RIGHT, PLACE = range(3)
# The words of a map's head, as src/tree/state.rs and src/ffi/raw/map.rs lay them out.
ROOT, LEN, HEIGHT, VIOLATING, PEAK_LEN, USED = 0, 3, 4, 5, 6, 22
REMOVALS, SINGLES, DOUBLES, TOLERATED, REFUSALS, INHERITED = range(10, 22, 2)
P, MAX_SKEW, P_TALL, TALL_PERCENT = range(24, 28)
ONE = 1 << 31
# The first two words of a policy are stored XOR these.
RELAXED = (round(0.02 * ONE), 4)
CONTAINER = re.compile(r"pavl::(?:\w+::)*(?:multi)?(map|set)<")


class DamagedError(Exception):
    """The memory does not hold a whole map, index or tree."""


class Map:
    """A map in the target's memory."""

    def __init__(
        self,
        head: gdb.Value,
        entry: gdb.Type,
        parts: list[str],
        capacity: int,
        stride: int,
        flags: int,
    ) -> None:
        self.start = int(head.address or 0)
        self.entry_type = entry.strip_typedefs()
        # The members of an entry that are its key and its value; none if it is its own key.
        self.parts = parts
        self.capacity, self.stride, self.flags = capacity, stride, flags
        self.word_type = head["len"].type
        narrow = "unsigned char" if capacity <= 127 else "unsigned short"
        self.index_type = self.word_type if capacity > 32767 else gdb.lookup_type(narrow)

    def word(self, which: int) -> int:
        return int(read(self.start + 4 * which, self.word_type))

    def counter(self, which: int) -> int:
        return self.word(which) | self.word(which + 1) << 32

    def slot(self, handle: int) -> int:
        if not 1 <= handle <= min(self.word(USED), self.capacity):
            raise DamagedError(f"a link leads to slot {handle}, which is not in use")
        return self.start + HEAD_BYTES + (handle - 1) * self.stride

    def link(self, handle: int, which: int) -> int:
        return int(read(self.slot(handle) + which * self.index_type.sizeof, self.index_type))

    def entries(self) -> Iterator[gdb.Value]:
        """Each in key order. Every link must lead back, so it ends on any damage."""
        ancestors: list[int] = []
        handle, place, count = self.word(ROOT), 0, 0
        while handle or ancestors:
            if handle:
                if self.link(handle, PLACE) != place:
                    raise DamagedError(f"slot {handle} does not lead back to its parent")
                ancestors.append(handle)
                handle, place = self.link(handle, LEFT), 2 * handle
            else:
                handle = ancestors.pop()
                count += 1
                yield read(
                    self.slot(handle) + self.stride - self.entry_type.sizeof, self.entry_type
                )
                handle, place = self.link(handle, RIGHT), 2 * handle + 1
        if count != self.word(LEN):
            raise DamagedError(f"it has {count} entries, and should have {self.word(LEN)}")

    def policy(self) -> str:
        if self.flags & ALWAYS_AVL:
            return "always AVL"
        p, max_skew = self.word(P) ^ RELAXED[0], self.word(MAX_SKEW) ^ RELAXED[1]
        text = f"p = {p / ONE:.6g}" + (f", max_skew {max_skew}" if max_skew else "")
        if self.word(TALL_PERCENT):
            return f"{text}, p = {self.word(P_TALL) / ONE:.6g} above {self.word(TALL_PERCENT)}%"
        name = {(ONE, 0): "AVL", RELAXED: "RELAXED", (0, 0): "BST"}.get((p, max_skew))
        return f"{name} ({text})" if name else text

    def counters(self) -> dict[str, int]:
        removals, singles, doubles = map(self.counter, (REMOVALS, SINGLES, DOUBLES))
        counts = {
            "len": self.word(LEN),
            "capacity": self.capacity,
            "peak_len": self.word(PEAK_LEN),
            "height": self.word(HEIGHT),
            "violating": self.word(VIOLATING),
            "inserts": self.word(LEN) + removals - self.counter(INHERITED),
            "removals": removals,
            "refusals": self.counter(REFUSALS),
            "imbalances": self.counter(TOLERATED) + singles + doubles,
            "repairs": singles + doubles,
            "rotations": singles + 2 * doubles,
        }
        return {name: count % (1 << 64) for name, count in counts.items()}


class Index:
    """An index in the target's memory, as include/pavl/index_engine.h lays it out."""

    def __init__(self, links: gdb.Value) -> None:
        self.start, self.capacity = int(links.address or 0), links["rows"].type.sizeof
        member = "words" if self.capacity > 16383 else "halves"
        wider = links[member].type.target()
        self.link_type = wider if self.capacity > 127 else gdb.lookup_type("unsigned char")
        self.width = self.link_type.sizeof

    def link(self, offset: int) -> int:
        return int(read(self.start + offset, self.link_type))

    def rows(self) -> Iterator[int]:
        """Each in key order. Every link must lead back, so it ends on any damage."""
        ancestors: list[int] = []
        pair, place, count = 2 * self.width, self.width, 0
        while (node := self.link(place)) or ancestors:
            if node:
                if node % pair or node > pair * self.capacity:
                    raise DamagedError("a link leads to no row")
                if self.link(pair * (self.capacity + 1) + node) != place:
                    raise DamagedError(f"row {node // pair - 1} does not lead back to its parent")
                ancestors.append(node)
                place = node
            else:
                node = ancestors.pop()
                count += 1
                yield node // pair - 1
                place = node + self.width
        if count != self.link(0):
            raise DamagedError(f"it has {count} rows, and should have {self.link(0)}")


def hooks_in_order(tree: gdb.Value) -> Iterator[int]:
    """The address of each hook. Every link must lead back, so it ends on any damage."""
    ancestors: list[gdb.Value] = []
    # A side is the offset of that child, as include/pavl/tree_engine.h says.
    left, right = tree["root_"].type.sizeof, 2 * tree["root_"].type.sizeof
    hook, place = tree["root_"], (0, right)
    while int(hook) or ancestors:
        if int(hook):
            if (int(hook["parent_"]), int(hook["side_"])) != place:
                raise DamagedError(f"the hook at {int(hook):#x} does not lead back to its parent")
            ancestors.append(hook)
            hook, place = hook["left_"], (int(hook), left)
        else:
            hook = ancestors.pop()
            yield int(hook)
            hook, place = hook["right_"], (int(hook), right)


def read(address: int, kind: gdb.Type) -> gdb.Value:
    return gdb.Value(address).cast(kind.pointer()).dereference()


def members(kind: gdb.Type) -> dict[str, gdb.Type]:
    """The types of a struct's members, with those of its anonymous unions but not of its bases."""
    kind, found = kind.strip_typedefs(), {}
    if kind.code in (gdb.TYPE_CODE_STRUCT, gdb.TYPE_CODE_UNION):
        for field in kind.fields():
            if field.type is not None and not field.is_base_class:
                found.update({field.name: field.type} if field.name else members(field.type))
    return found


def open_typed_map(value: gdb.Value) -> Map:
    slot = value["slots_"][0].type
    entry, capacity = members(slot)["entry"], value["slots_"].type.sizeof // slot.sizeof
    flags = value["start_"]["options"].type.sizeof - 1
    return Map(value["start_"]["head"], entry, list(members(entry)), capacity, slot.sizeof, flags)


def open_container(value: gdb.Value, is_map: bool) -> Map:
    arena = value["tree_"]["entries"]
    kind = arena.type.strip_typedefs()
    capacity, flags = (int(cast(gdb.Value, kind.template_argument(at))) for at in (1, 3))
    entry, stride = arena["kind_of_entry_"].type.target(), arena["bytes_"].type.sizeof // capacity
    return Map(arena["head"], entry, ["first", "second"] if is_map else [], capacity, stride, flags)


def open_map(value: gdb.Value) -> Map | None:
    """Opens a map itself. GDB shows a class that is derived from one, and asks about its base."""
    fields = members(value.type)
    if "slots_" in fields and "options" in members(fields.get("start_", value.type)):
        return None if value.address is None else open_typed_map(value)
    if container := CONTAINER.match(value.type.strip_typedefs().tag or ""):
        return None if value.address is None else open_container(value, container[1] == "map")
    return None


def open_map_or_base(value: gdb.Value) -> Map | None:
    kind = value.type.strip_typedefs()
    fields = kind.fields() if kind.code == gdb.TYPE_CODE_STRUCT else []
    bases = (open_map_or_base(value[field]) for field in fields if field.is_base_class)
    return open_map(value) or next(filter(None, bases), None)


class Printer:
    """GDB asks for one child at a time, and stops at its limit on elements."""

    def __init__(self, shown: Map) -> None:
        self._map = shown

    def to_string(self) -> str:
        return f"{self._map.word(LEN)} of {self._map.capacity} entries"

    def display_hint(self) -> str:
        return "map" if len(self._map.parts) == 2 else "array"

    def children(self) -> Iterator[tuple[str, gdb.Value | str]]:
        """An IDE needs each child to have a name of its own, be it a key or a value."""
        return ((f"[{index}]", child) for index, child in enumerate(self._keys_and_values()))

    def _keys_and_values(self) -> Iterator[gdb.Value | str]:
        try:
            for entry in self._map.entries():
                yield from [entry[name] for name in self._map.parts] or [entry]
        except (DamagedError, gdb.MemoryError) as error:
            if len(self._map.parts) == 2:
                yield "error"
            yield f"<the map is damaged: {error}>"


class IndexPrinter:
    """An index does not know its array, so it shows the numbers of its rows."""

    def __init__(self, shown: Index) -> None:
        self._index = shown

    def to_string(self) -> str:
        return f"{self._index.link(0)} of {self._index.capacity} rows"

    def display_hint(self) -> str:
        return "array"

    def children(self) -> Iterator[tuple[str, int | str]]:
        try:
            yield from ((f"[{at}]", row) for at, row in enumerate(self._index.rows()))
        except (DamagedError, gdb.MemoryError) as error:
            yield "error", f"<the index is damaged: {error}>"


class HookPrinter:
    """A hook's links would bury the rest of its record. `print/r` shows them."""

    def __init__(self, hook: gdb.Value) -> None:
        self._hook = hook

    def to_string(self) -> str:
        return "<in a tree>" if int(self._hook["side_"]) else "<in no tree>"


def is_struct(kind: gdb.Type, tag: str) -> bool:
    return kind.strip_typedefs().tag == tag


def evaluate(expression: str) -> gdb.Value:
    """The value of an expression, or what that points to."""
    value = gdb.parse_and_eval(expression)
    while value.type.strip_typedefs().code in (gdb.TYPE_CODE_PTR, gdb.TYPE_CODE_REF):
        value = value.referenced_value()
    return value


def find_printer(value: gdb.Value) -> Printer | IndexPrinter | HookPrinter | None:
    if is_struct(value.type, "pavl_hook"):
        return HookPrinter(value)
    links = members(value.type).get("links_")
    if links is not None and list(members(links)) == ["words", "halves", "rows"]:
        return None if value.address is None else IndexPrinter(Index(value["links_"]))
    shown = open_map(value)
    return Printer(shown) if shown else None


class Statistics(gdb.Command):
    """pavl MAP: show the counters and the policy of a typed C map or a C++ container."""

    def __init__(self) -> None:
        super().__init__("pavl", gdb.COMMAND_DATA, gdb.COMPLETE_EXPRESSION)

    def invoke(self, argument: str, from_tty: bool) -> None:
        shown = open_map_or_base(evaluate(argument))
        if shown is None:
            raise gdb.GdbError(
                f"{argument} is no typed C map or C++ container of pavl's in memory."
            )
        gdb.write(f"{'policy':<11}{shown.policy()}\n")
        for name, count in shown.counters().items():
            gdb.write(f"{name:<11}{count}\n")


class Records(gdb.Command):
    """pavl-tree TREE, RECORD_TYPE, HOOK: show the records of a tree of hooks, in key order.

    HOOK is the member that this tree uses. It may be left out if the record has only one.
    """

    def __init__(self) -> None:
        super().__init__("pavl-tree", gdb.COMMAND_DATA, gdb.COMPLETE_EXPRESSION)

    def invoke(self, argument: str, from_tty: bool) -> None:
        try:
            self._show(argument)
        except DamagedError as error:
            raise gdb.GdbError(f"The tree is damaged: {error}.") from error
        except gdb.error as error:
            raise gdb.GdbError(str(error)) from error

    def _show(self, argument: str) -> None:
        # Only the type may have commas of its own, as a template's does.
        words = re.fullmatch(r"([^,]+),\s*(.+?)(?:,\s*([^,<>]+))?", argument)
        if words is None:
            raise gdb.GdbError("Usage: pavl-tree TREE, RECORD_TYPE, HOOK")
        tree, record = evaluate(words[1]), gdb.parse_and_eval(f"({words[2]} *) 0").type.target()
        if not is_struct(tree.type, "pavl_tree"):
            raise gdb.GdbError(f"{words[1]} is no pavl_tree.")
        hooks = [name for name, kind in members(record).items() if is_struct(kind, "pavl_hook")]
        if words[3] is None and len(hooks) != 1:
            raise gdb.GdbError(f"Name the hook too, since {words[2]} has not exactly one.")
        offset = gdb.parse_and_eval(f"&(({words[2]} *) 0)->{words[3] or hooks[0]}")
        if not is_struct(offset.type.target(), "pavl_hook"):
            raise gdb.GdbError(f"{words[3]} is no pavl_hook.")
        count, limit = 0, gdb.parameter("print elements")
        for hook in hooks_in_order(tree):
            if count == limit:
                gdb.write("... and more than `set print elements` allows\n")
                return
            address, count = hook - int(offset), count + 1
            gdb.write(f"{address:#x}: {read(address, record)}\n")
        gdb.write(f"{count} in all\n")


# GDB would refuse to print a map of more than 64 KiB.
gdb.execute("set max-value-size unlimited")
gdb.pretty_printers.append(find_printer)
Statistics()
Records()
