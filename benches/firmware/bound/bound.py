"""Usage: bound.py

Derives a bound of a + b x height on the instructions of each call in subjects.c, attacks it with
attack.c, and prints the tables of docs/bounds.md, which explains the method. It fails if a call
passes its bound, if a bound is more than half again above the worst call, or if that page gives a
lower bound than the code has.
"""

import math
import os
import re
import subprocess
import sys
from collections import defaultdict
from itertools import count
from pathlib import Path
from typing import NamedTuple

from flow import END, Flow, Points, parse

HERE = "benches/firmware/bound"
PAGE = "docs/bounds.md"
M4 = "thumbv7em-none-eabihf"
CORES = {"Cortex-M4": M4, "Cortex-M0": "thumbv6m-none-eabi", "RV32": "riscv32imc-unknown-none-elf"}
# One for each width of link.
CAPACITIES = (127, 16_383, 32_768)
SHOWN = (100, 1000, 10_000)
KINDS = {
    "tree": "Tree",
    "summed": "Tree with callbacks",
    "index": "Index",
    "avl": "Always-AVL map",
    "relaxed": "RELAXED map",
}
CALLS = {"insert": "Insert", "get": "Lookup", "remove": "Removal"}
CALLBACK = "calling_summarise_"
# RELAXED has no height switch.
NEVER_CALLED = "is_tall"
# AVL's retrace makes a whole repair in one call, and the law's walk one rotation.
ROTATIONS = "::(restore|rotate)"
# How many more rotations than levels there can be.
SPARE_ROTATIONS = {"relaxed_insert": 1, "relaxed_remove": -1}


class Bound(NamedTuple):
    a: int
    b: int

    def at(self, height: int) -> int:
        return self.a + self.b * height


class Loop(NamedTuple):
    points: Points
    steps: Points
    # Where a call that rotates starts.
    rotations: Points
    # The instructions of the longest turn with no such call, and the most that each one adds.
    turn: int
    rotation: int
    climbs: bool


def measure(flow: Flow, points: Points) -> Loop:
    steps = flow.steps(points)
    plain = frozenset(
        at for at in points if not re.search(ROTATIONS, flow.code[at.address].function)
    )
    rotations = frozenset(to for at in plain for to in flow.edges[at] if to in points - plain)

    def longest_turn(within: Points, refund: int) -> int:
        return max(
            flow.longest(step, within, steps, lambda at: 1 - refund * (at in rotations))
            for step in steps
        )

    turn = longest_turn(plain, 0)
    rotation = next(price for price in count() if longest_turn(points, price) <= turn)
    # The headers only descend. The library's loops climb if they write to a node or its record.
    code = [flow.code[at.address] for at in points]
    climbs = any(re.search("pavl_v1|::", it.function) for it in code) and any(
        re.match(r"str|s[bhw]$", it.name) and not re.search(r"\bsp\b", it.operands) for it in code
    )
    return Loop(points, steps, rotations, turn, rotation, climbs)


def derive(flow: Flow, name: str) -> Bound:
    everywhere = frozenset(flow.edges)
    loops = [measure(flow, points) for points in flow.loops()]
    climbs = [loop for loop in loops if loop.climbs]
    # The descents share one path between them, and the retrace climbs that path. Rotations lengthen
    # it, so a climb after the retrace, for the summaries, is given the whole height.
    later = {at for it in climbs for at in flow.ways(min(it.points), everywhere).keys() - it.points}
    descent = max(loop.turn for loop in loops if not loop.climbs)
    retrace = max((loop.turn for loop in climbs if not loop.points <= later), default=0)
    second_climb = sum(loop.turn for loop in climbs if loop.points <= later)
    node, rotation = descent + retrace, max(loop.rotation for loop in loops)
    # Under RELAXED a level may have a node and a rotation. In AVL a node that rotates takes two.
    b = (
        node + rotation
        if name.startswith("relaxed")
        else max(node, math.ceil((node + rotation) / 2))
    )

    paid = {at: loop.turn for loop in loops for at in loop.steps}
    paid |= {at: rotation for loop in loops for at in loop.rotations}
    rest = flow.longest(flow.start, everywhere, frozenset([END]), lambda at: 1 - paid.get(at, 0))
    # A descent may start with a step from the head, and the second climb at a new leaf.
    a = rest + descent + second_climb + rotation * SPARE_ROTATIONS.get(name, 0)
    return Bound(a, b + second_climb)


def run(*command: str) -> str:
    # The M0's board has too little RAM, and the M4's counts its instructions as well.
    board = {"BOARD_OF": M4} if CORES["Cortex-M0"] in command else {}
    done = subprocess.run(command, env=os.environ | board, stdout=subprocess.PIPE, text=True)
    if done.returncode:
        sys.exit(f"{done.stdout}{' '.join(command)} failed.")
    return done.stdout


def study(target: str) -> tuple[dict[str, Bound], dict[tuple[str, int], tuple[int, int]]]:
    """Each function's bound, and for each number of entries the greatest height and worst call."""
    bounds: dict[str, Bound] = defaultdict(lambda: Bound(0, 0))
    found: dict[tuple[str, int], tuple[int, int]] = defaultdict(lambda: (0, 0))
    board, image = ("tests/firmware/board", target), f"build/{target}/bound.elf"
    objdump = run("tools/targets", target, "compiler").split()[0].replace("gcc", "objdump")
    sources = (f"{HERE}/attack.c", f"{HERE}/subjects.c", "benches/firmware/peers.c")
    for capacity in CAPACITIES:
        flags = ("-Iinclude", "-idirafter", "/usr/include", f"-DCAPACITY={capacity}")
        run(*board, "cc", *flags, *sources, f"build/{target}/libpavl.a", "-o", image)
        code, starts = parse(run(objdump, "-dC", "--no-show-raw-insn", image))
        for kind in KINDS:
            for name in (f"{kind}_{call}" for call in CALLS):
                flow = Flow(code, starts[name], starts[CALLBACK], NEVER_CALLED)
                bounds[name] = Bound(*map(max, bounds[name], derive(flow, name)))
        for line in run(*board, "run", image, "10" if "thumb" in target else "0").splitlines():
            name, entries, height, worst = line.split()
            found[name, int(entries)] = max(found[name, int(entries)], (int(height), int(worst)))
    return bounds, found


def published(core: str) -> dict[str, Bound]:
    """The bounds in that core's table, by function."""
    table = Path(PAGE).read_text(encoding="utf-8").split(f"| {core} |")[1].split("\n\n")[0]
    cells = re.findall(r"\| (\d+) \+ (\d+) h \|", table)
    names = [f"{kind}_{call}" for kind in KINDS for call in CALLS]
    return {name: Bound(int(a), int(b)) for name, (a, b) in zip(names, cells, strict=True)}


def main() -> None:
    faults = []
    for core, target in CORES.items():
        bounds, found = study(target)
        print(f"\n| {core} | Call | Bound |", *(f"{entries:,} entries |" for entries in SHOWN))
        print("|---|---|--:|--:|--:|--:|")
        for kind, title in (KINDS | {"bsd": "BSD `tree.h`"}).items():
            for call, heading in CALLS.items():
                bound = bounds.get(f"{kind}_{call}")
                cells = [title if call == "insert" else "", heading]
                cells.append(f"{bound.a} + {bound.b} h" if bound else "")
                for height, worst in (found[f"{kind}_{call}", entries] for entries in SHOWN):
                    cells.append(f"{bound.at(height):,} ({worst:,})" if bound else f"({worst:,})")
                print("|", " | ".join(cells), "|")
        promises = published(core)
        for name, promise in promises.items():
            if bounds[name].at(1) > promise.at(1) or bounds[name].b > promise.b:
                faults.append(f"{core}, {name}: {bounds[name]}, but {PAGE} has {promise}")
        for (name, entries), (height, worst) in found.items():
            if name not in promises:
                continue
            limit, promised = bounds[name].at(height), promises[name].at(height)
            if worst > limit:
                faults.append(f"{core}, {name}, {entries} entries: {worst} passes {limit}")
            if entries in SHOWN and 2 * promised > 3 * worst:
                faults.append(f"{core}, {name}, {entries} entries: {worst} is far below {promised}")
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
