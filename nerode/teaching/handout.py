"""A story as a document: the worked solution, or the blank worksheet that goes with it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from automata import DFA, Moore
from nerode import limits
from nerode.diagram.figure import Figure
from nerode.refusal import RefusalError
from nerode.teaching import phrases, rich
from nerode.teaching.move_grid import MOST_SYMBOLS, on
from nerode.teaching.rich import Rich
from nerode.teaching.scene import Cell, Grid, Row, View
from nerode.teaching.stories import tell
from nerode.teaching.story import Story
from nerode.teaching.work import Work

_FEW_STATES = 12
"""Up to here the table of pairs is printed after every round; beyond, only when it is finished."""


@dataclass(frozen=True)
class Section:
    """`steps` are the headlines and sentences that lead up to its own."""

    headline: Rich
    sentence: Rich
    figures: tuple[Figure, ...] = ()
    grids: tuple[Grid, ...] = ()
    steps: tuple[tuple[Rich, Rich], ...] = ()


@dataclass(frozen=True)
class Handout:
    """A document for any printer."""

    title: str
    sections: tuple[Section, ...]


def handout_of(work: Work, method: str, *, blank: bool) -> Handout:
    """Both kinds are made from the steps that the screen shows."""
    if work.why_no_steps:
        raise RefusalError(f"a handout shows the working. {work.why_no_steps.rstrip('.')}")
    story = tell(work, method)
    subject = (
        "an expression"
        if work.document.source
        else f"a{'n' * bool(work.subsets)} {phrases.KIND_NAMES[work.document.machine.kind]}"
    )
    if blank:
        return Handout(f"Worksheet: minimize {subject}", tuple(_worksheet(work, story)))
    size = len(story) * len(work.given.states) * len(work.given.alphabet)
    if work.limit.work < math.inf and (size > limits.HANDOUT_WORK or len(story.chapters) > 40):
        raise RefusalError(
            "this solution is too long to print from here; "
            "choose the method Rounds, or use nerode handout"
        )
    return Handout(f"Worked solution: minimizing {subject}", tuple(_solution(work, story)))


def _solution(work: Work, story: Story) -> Iterator[Section]:
    """A section for each chapter, with those of its diagrams and tables that are new."""
    printed: set[object] = set()

    def is_new(thing: object) -> bool:
        new = thing not in printed
        printed.add(thing)
        return new

    for chapter in story.chapters:
        steps = [chapter.step(place) for place in range(chapter.length)]
        scene = steps[-1].show(View())
        # The dead state is the one change to a drawing that is worth drawing again.
        figures = [f.in_black() for f in scene.figures if is_new(f.graph) or chapter.key == "dead"]
        wanted = len(work.machine.states) <= _FEW_STATES or chapter.key == "merge"
        grids = [
            grid
            for grid in scene.grids
            if grid.rows
            and (wanted or not grid.foot)
            and is_new(tuple(c.text for row in grid.rows for c in row.cells))
        ]
        told = tuple((step.headline, step.sentence) for step in steps)
        if len(steps) == 1:
            yield Section(*told[0], tuple(figures), tuple(grids))
        else:
            yield Section(chapter.label, "", tuple(figures), tuple(grids), told)


def _empty(title: str, head: Sequence[Rich], names: Sequence[Rich]) -> Grid:
    blanks = (Cell(""),) * (len(head) - 1)
    return Grid(
        title,
        tuple(head),
        tuple(Row((Cell(name, heading=True), *blanks)) for name in names),
        style="blank",
    )


def _worksheet(work: Work, story: Story) -> Iterator[Section]:
    """The tables have rows and columns to spare, so that their size gives nothing away."""
    given, first = work.given, story.step(1).show(View())
    symbols = [on(symbol) for symbol in given.alphabet[:MOST_SYMBOLS]]
    names = [
        *map(rich.state, given.states),
        *[rich.state(work.preparation.dead or "∅")]
        * (isinstance(given, DFA) and not given.is_complete),
    ]
    source = work.document.source
    yield Section(
        "The machine",
        f"This NFA is for {rich.strong(source.text)}." if source else "",
        (first.figures[0].in_black(),),
        first.grids,
    )
    if work.subsets:
        names = [""] * (len(names) + 2)
        table = _empty("Subsets", ["name", "subset", *symbols], names)
        yield Section(
            "Make it deterministic",
            "Write a row for each subset that can be reached.",
            grids=(table,),
        )
    first_round = given.first_round
    numbers = range(first_round, first_round + max(len(work.rounds) + 1, min(len(names), 6)))
    rounds = _empty("Classes", ["state", *(f"round {number}" for number in numbers)], names)
    drop = "" if work.subsets or work.preparation.kept else "Cross out any unreachable state. "
    dead = " The last row is for the dead state, to which all missing moves lead."
    dead *= len(names) > len(given.states) and not work.subsets
    yield Section(
        "Refine",
        f"{drop}Write the class of each state after each round, until nothing changes.{dead}",
        grids=(rounds,),
    )
    rows = tuple(
        Row((Cell(name, heading=True), *[Cell("")] * j)) for j, name in enumerate(names) if j
    )
    table = replace(
        _empty("Distinguishability table", (), ()),
        rows=rows,
        style="pairs",
        foot=tuple(Cell(name, heading=True) for name in names[:-1]),
    )
    yield Section(
        "Fill the table",
        "In each cell, write the shortest word that tells its two states apart, if one does.",
        grids=(table,) * bool(rows),
    )
    result = phrases.result_name(given)
    merged = _empty(
        phrases.capital(result),
        ["state", "made of", *symbols, *["output"] * isinstance(given, Moore)],
        [""] * len(names),
    )
    yield Section("Merge", f"Write the moves of the {result}, and draw it.", grids=(merged,))
