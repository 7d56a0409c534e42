"""The working of one round: each state's old class, where it goes, and its new class."""

from collections.abc import Iterator
from dataclasses import replace

from automata import Mealy
from automata.machines.deterministic import Deterministic, State, Symbol
from automata.minimization.partition import Class
from automata.minimization.rounds import Round
from nerode.steps.scene import Cell, Grid, Row
from nerode.steps.transition_table import MOST_SYMBOLS, move_grid, on, state_cell
from nerode.wording import markup
from nerode.wording.class_tags import Tags
from nerode.wording.phrases import relation


def is_by_outputs(machine: Deterministic, told: Round) -> bool:
    """Whether the round has no earlier classes to go by."""
    return told.number == machine.first_round and len(told.before) == 1


def shows_outputs(machine: Deterministic, told: Round) -> bool:
    """After its first round, the states of a Mealy machine's class all write the same."""
    return isinstance(machine, Mealy) and told.number == 1


def round_working(machine: Deterministic, told: Round, before: Tags, after: Tags) -> Grid:
    """The states are grouped by their old class, and what splits one is lit."""
    if told.number == 0:
        return _first_classes(machine, told, after)
    tagged, symbols = not is_by_outputs(machine, told), machine.alphabet[:MOST_SYMBOLS]
    deciding = {split.whole: split.symbols for split in told.splits}

    def move(state: State, symbol: Symbol, members: Class) -> Cell:
        style = "lit" if symbol in deciding.get(members, ()) else ""
        target = machine.move(state, symbol)
        if target is None:
            return Cell("–", style)
        text = markup.state(target)
        if tagged:
            text += f"\u00a0{markup.tag(before[target])}"
        if shows_outputs(machine, told):
            text += f" / {markup.strong(machine.output(state, symbol) or '')}"
        return Cell(text, style)

    def rows(members: Class) -> Iterator[Row]:
        old, style = Cell(markup.tag(before[members[0]]), about=members), "first"
        for state in sorted(members, key=told.partition.number):
            new = Cell(markup.tag(after[state]), about=told.partition.class_of(state))
            cells = (state_cell(machine, state), *(move(state, a, members) for a in symbols), new)
            yield Row((old, *cells) if tagged else cells, style, (state,))
            old, style = Cell(""), ""

    head = ["state", *map(on, symbols), relation(machine, told.number)]
    if tagged:
        is_first = told.number == machine.first_round
        head.insert(0, "first" if is_first else relation(machine, told.number - 1))
    classes = sorted(told.before, key=lambda members: before[members[0]].number)
    body = tuple(row for members in classes for row in rows(members))
    same = "name the same classes" if tagged else "show the same outputs"
    note = f"States stay together when their rows {same}."
    if len(machine.alphabet) > MOST_SYMBOLS:
        note += f" Only the first {MOST_SYMBOLS} symbols are shown."
    return Grid("Where each state goes", tuple(head), body, note, style="grouped")


def _first_classes(machine: Deterministic, told: Round, tags: Tags) -> Grid:
    grid = move_grid(
        machine,
        "The first classes",
        rows=[state for members in told.partition for state in members],
        styles={members[0]: "first" for members in told.partition},
        after={relation(machine, 0): lambda state: markup.tag(tags[state])},
    )
    return replace(grid, style="grouped")
