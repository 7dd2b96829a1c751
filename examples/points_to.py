#!/usr/bin/env python3
"""Andersen's points-to analysis, from the facts of aliasc to a file of answers.

    aliasc alias Main.java --facts facts
    python3 points_to.py facts > answers.tsv
    aliasc measure Main.java --answers python=answers.tsv --alias python

It is sound because it follows every statement that moves a pointer, in any order. It tells
fields apart by their offsets. A pointer into the middle of an object may touch all of it.
"""

import sys
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from pathlib import Path

Row = dict[str, str]
Pointer = tuple[str, bool]  # An object, and whether the pointer is known to be at its start.
Rule = Callable[[Pointer], None]
NOTHING, UNKNOWN, HEADER = "-", "*", "header"


def read(folder: Path, relation: str) -> list[Row]:
    header, *lines = (folder / f"{relation}.tsv").read_text("utf-8").split("\n")[:-1]
    return [dict(zip(header.split("\t"), line.split("\t"), strict=True)) for line in lines]


def position(pointer: Pointer, offset: str) -> str:
    return offset if pointer[1] or offset == HEADER else UNKNOWN


class Analysis:
    """A node is a variable, or a cell of memory named `OBJECT+OFFSET`."""

    def __init__(self, facts: Callable[[str], list[Row]]) -> None:
        self.targets: dict[str, set[Pointer]] = defaultdict(set)
        self.rules: dict[str, list[Rule]] = defaultdict(list)
        self.edges: set[tuple[str, str]] = set()
        self.pending: list[tuple[str, Pointer]] = []
        self.touched: dict[str, set[tuple[str, str]]] = defaultdict(set)
        self.types = {it["id"]: it["type"] for it in facts("objects")}
        self.methods = {(it["type"], it["selector"]): it["function"] for it in facts("methods")}
        self.functions = {it["id"]: it for it in facts("functions")}
        self.params = {(it["function"], it["index"]): it["variable"] for it in facts("parameters")}
        self.args: dict[str, dict[str, str]] = defaultdict(dict)
        for it in facts("arguments"):
            self.args[it["call"]][it["index"]] = it["variable"]

        for it in facts("allocations"):
            self.add(it["variable"], (it["object"], True))
        for it in facts("statics"):
            self.add(f"&{it['target']}", (it["target"], True))
            self.write(f"&{it['target']}", it["object"], it["offset"])
        for it in facts("copies"):
            self.watch(it["from"], partial(self.copy, it))
        for it in facts("loads"):
            self.watch(it["base"], partial(self.load, it))
        for it in facts("stores"):
            self.watch(it["base"], partial(self.store, it))
        for it in facts("calls"):
            if it["kind"] == "direct":
                self.bind(it, it["target"])
            else:
                chooser = self.args[it["id"]]["0"] if it["kind"] == "virtual" else it["target"]
                self.watch(chooser, partial(self.dispatch, it))
        while self.pending:
            node, pointer = self.pending.pop()
            for rule in self.rules[node]:
                rule(pointer)

    def add(self, node: str, pointer: Pointer) -> None:
        if pointer not in self.targets[node]:
            self.targets[node].add(pointer)
            self.pending.append((node, pointer))

    def watch(self, node: str, rule: Rule) -> None:
        """Applies a rule to each pointer that the node holds, now or later."""
        self.rules[node].append(rule)
        for pointer in list(self.targets[node]):
            rule(pointer)

    def flow(self, source: str, sink: str) -> None:
        if NOTHING not in (source, sink) and (source, sink) not in self.edges:
            self.edges.add((source, sink))
            self.watch(source, partial(self.add, sink))

    def copy(self, row: Row, pointer: Pointer) -> None:
        self.add(row["to"], (pointer[0], pointer[1] and row["offset"] == "0"))

    def load(self, row: Row, pointer: Pointer) -> None:
        obj, offset = pointer[0], position(pointer, row["offset"])
        self.touched[row["access"]].add((obj, offset))
        for cell in {HEADER: [HEADER], UNKNOWN: ["all"]}.get(offset, [offset, UNKNOWN]):
            self.flow(f"{obj}+{cell}", row["to"])

    def store(self, row: Row, pointer: Pointer) -> None:
        obj, offset = pointer[0], position(pointer, row["offset"])
        self.touched[row["access"]].add((obj, offset))
        self.write(row["from"], obj, offset)

    def write(self, source: str, obj: str, offset: str) -> None:
        """The cell `all` has whatever is stored in an object, for a load at an unknown offset."""
        for cell in [HEADER] if offset == HEADER else [offset, "all"]:
            self.flow(source, f"{obj}+{cell}")

    def dispatch(self, call: Row, pointer: Pointer) -> None:
        obj = pointer[0]
        if call["kind"] == "indirect" and obj in self.functions:
            self.bind(call, obj)
        elif method := self.methods.get((self.types[obj], call["target"])):
            self.bind(call, method)

    def bind(self, call: Row, function: str) -> None:
        for index, argument in self.args[call["id"]].items():
            self.flow(argument, self.params.get((function, index), NOTHING))
        for outcome in ("result", "raised"):
            self.flow(self.functions[function][outcome], call[outcome])


def main() -> None:
    if len(sys.argv) != 2 or not Path(sys.argv[1], "program.tsv").is_file():
        sys.exit("usage: points_to.py DIR, where `aliasc alias FILE --facts DIR` has written")
    facts = partial(read, Path(sys.argv[1]))
    if facts("program")[0]["world"] != "closed":
        sys.exit("this analysis needs the whole program, so it cannot be used with --world open")
    touched = Analysis(facts).touched
    offsets: dict[str, set[str]] = defaultdict(set)
    for obj, offset in set().union(*touched.values()):
        offsets[obj].add(offset)
    print("access\tobject")
    for access in (it["id"] for it in facts("accesses")):
        cells = {
            f"{obj}+{each}"
            for obj, offset in touched[access]
            for each in (offsets[obj] if offset == UNKNOWN else [offset])
        }
        for cell in sorted(cells) or [NOTHING]:
            print(f"{access}\t{cell}")


if __name__ == "__main__":
    main()
