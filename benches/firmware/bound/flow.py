"""The longest ways through a compiled function, from its disassembly for Thumb or RISC-V."""

import re
from collections import deque
from collections.abc import Callable, Iterable
from typing import NamedTuple


class Instruction(NamedTuple):
    function: str
    name: str
    operands: str
    following: int


class Point(NamedTuple):
    """An instruction in one call of its function."""

    address: int
    returns: tuple[int, ...] = ()


Points = frozenset[Point]
END = Point(-1)
CONDITION = "(eq|ne|cs|cc|hs|lo|mi|pl|vs|vc|hi|ls|ge|lt|gt|le)"


def parse(listing: str) -> tuple[dict[int, Instruction], dict[str, int]]:
    """The instructions of `objdump -d --no-show-raw-insn`, and where each function starts."""
    lines, starts, function = [], {}, ""
    for line in listing.splitlines():
        if label := re.fullmatch(r"(\w+) <(.*)>:", line):
            function = label[2]
            starts[function] = int(label[1], 16)
        elif fields := re.fullmatch(r" *(\w+):\t(\S+?)(?:\.[nw])?(?:\t(.*))?", line):
            lines.append((int(fields[1], 16), function, fields[2], fields[3] or ""))
    ends = [line[0] for line in lines[1:]]
    return {
        line[0]: Instruction(*line[1:], end) for line, end in zip(lines, ends, strict=False)
    }, starts


def successors(at: Point, instruction: Instruction, callback: int) -> list[Point]:
    _, name, operands, following = instruction
    onwards = Point(following, at.returns)
    named = re.search(r"(\w+) <", operands)
    if re.fullmatch(f"(pop|ldmia|bx){CONDITION}?|ret", name) and re.search("pc}|^lr$|^$", operands):
        back = Point(at.returns[-1], at.returns[:-1]) if at.returns else END
        return [back] if name in ("pop", "ldmia", "bx", "ret") else [back, onwards]
    if named and name in ("bl", "jal", "jalr"):
        return [Point(int(named[1], 16), (*at.returns, following))]
    if named and name in ("b", "j", "jr"):
        return [Point(int(named[1], 16), at.returns)]
    if named and re.fullmatch(f"b{CONDITION}[uz]?|cbn?z", name):
        return [Point(int(named[1], 16), at.returns), onwards]
    if name in ("blx", "jalr"):
        return [Point(callback, (*at.returns, following))]
    if re.fullmatch(f"(blx?|bx){CONDITION}?|jr|tb[bh]", name) or operands.startswith("pc,"):
        raise ValueError(f"cannot follow `{name} {operands}` in {instruction.function}")
    return [onwards]


class Flow:
    """Every way through a function and all that it calls, but for the functions in `excluded`.

    A call through a pointer leads to `callback`.
    """

    def __init__(self, code: dict[int, Instruction], start: int, callback: int, excluded: str):
        self.code, self.start = code, Point(start)
        self.edges: dict[Point, list[Point]] = {END: []}
        pending = [self.start]
        while pending:
            if (at := pending.pop()) not in self.edges:
                is_excluded = re.search(excluded, code[at.address].function)
                self.edges[at] = [] if is_excluded else successors(at, code[at.address], callback)
                pending += self.edges[at]

    def ways(self, start: Point, within: Iterable[Point]) -> dict[Point, Point]:
        """Each point that can follow `start`, with the one before it on the shortest way there."""
        unseen, before, pending = set(within), {}, deque([start])
        while pending:
            at = pending.popleft()
            for to in unseen.intersection(self.edges[at]):
                unseen.remove(to)
                before[to] = at
                pending.append(to)
        return before

    def cycles(self, within: Points) -> list[list[Point]]:
        """The shortest cycle through each target of a jump backwards, which every cycle has."""
        heads = {to for at in within for to in self.edges[at] if to.address <= at.address}
        cycles = []
        for head in sorted(heads & within):
            if head in (before := self.ways(head, within)):
                cycle = [before[head]]
                while cycle[-1] != head:
                    cycle.append(before[cycle[-1]])
                cycles.append(cycle[::-1])
        return cycles

    def loops(self) -> set[Points]:
        """The largest sets of points that can all reach each other."""
        everywhere = frozenset(self.edges)
        before: dict[Point, list[Point]] = {at: [] for at in everywhere}
        for at, targets in self.edges.items():
            for to in targets:
                before[to].append(at)
        loops = set()
        for head, *_ in self.cycles(everywhere):
            later, loop, pending = self.ways(head, everywhere), set(), [head]
            while pending:
                if (at := pending.pop()) in later and at not in loop:
                    loop.add(at)
                    pending += before[at]
            loops.add(frozenset(loop))
        return loops

    def steps(self, loop: Points) -> Points:
        """Loads from a node, of which each turn of the loop runs exactly one.

        The shortest cycle is one turn, so one of its loads counts that turn. Cycles that avoid that
        load, such as the other side's in a descent, each get a load that no earlier cycle runs.
        """
        steps: Points = frozenset()
        counted: set[Point] = set()
        while cycles := self.cycles(loop - steps):
            turn = min(cycles, key=len)
            loads = [at for at in turn if at not in counted and self.reads_node(at)]
            if not loads:
                raise ValueError(f"a loop in {self.code[turn[0].address].function} reads no node")
            steps |= {min(loads, key=lambda at: len(self.cycles(loop - steps - {at})))}
            counted.update(turn)
        return steps

    def reads_node(self, at: Point) -> bool:
        _, name, operands, _ = self.code[at.address]
        is_load = re.fullmatch("ldr(s?[bh]|d)?|l[bhw]u?", name)
        return bool(is_load and not re.search(r"\b(sp|pc)\b", operands))

    def longest(
        self, start: Point, within: Points, stops: Points, cost: Callable[[Point], int]
    ) -> int:
        """The cost of the dearest way from `start` to a stop. No cycle may cost more than 0."""
        dearest, most, pending = {start: cost(start)}, 0, deque([start])
        while pending:
            at = pending.popleft()
            for to in self.edges[at]:
                if to in stops:
                    most = max(most, dearest[at])
                elif to in within and (to not in dearest or dearest[at] + cost(to) > dearest[to]):
                    dearest[to] = dearest[at] + cost(to)
                    pending.append(to)
        return most
