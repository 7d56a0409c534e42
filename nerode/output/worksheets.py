"""Blank worksheets: the machine, and the tables that a method fills in."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from automata import Moore
from automata.minimization.dependency_lists import Waits
from automata.minimization.pairs import Pair
from automata.minimization.preparation import DEAD
from nerode.analysis.minimization import Analysis, has_language
from nerode.errors import RefusalError
from nerode.output.handouts import Handout, Section, story_to_print, subject_of
from nerode.steps.notated import notated_grid
from nerode.steps.scene import Cell, Grid, Row, ViewOptions
from nerode.steps.transition_table import MOST_SYMBOLS, on
from nerode.wording import markup, phrases
from nerode.wording.markup import Rich
from nerode.wording.notation import Notation

_SPARE_ROWS, _MOST_ROWS = 2, 60
"""A table has rows to spare, so that its size does not give the answer away."""


def worksheet(analysis: Analysis, method: str, title: str, notation: Notation) -> Handout:
    """The machine, and a table to fill in for each stage of minimizing it by a method."""
    names = [markup.state(state) for state in analysis.given.states]
    if _needs_dead_state(analysis):
        names.append(markup.state(analysis.preparation.dead or DEAD))
    sections = []
    if analysis.subsets:
        names = [""] * (len(names) + _SPARE_ROWS)
        sections.append(_determinize("Make it deterministic", analysis, len(names)))
    sections += _STAGES[method](analysis, names)
    sections = [_notated(section, notation) for section in sections]
    sections.insert(0, _machine(analysis, notation))
    title = title or f"Worksheet: minimize {subject_of(analysis)}"
    return Handout(title, tuple(sections), asks_for_a_name=True)


def _notated(section: Section, notation: Notation) -> Section:
    grids = tuple(notated_grid(grid, notation) for grid in section.grids)
    return replace(section, sentence=notation.text(section.sentence), grids=grids)


def _rounds(analysis: Analysis, names: list[Rich]) -> Iterator[Section]:
    first, columns = analysis.given.first_round, max(len(analysis.rounds) + 1, min(len(names), 6))
    head = ["state", *(f"round {number}" for number in range(first, first + columns))]
    task = "Write the class of each state after each round, until nothing changes."
    yield Section("Refine", _prepare(analysis) + task, grids=(_empty("Classes", head, names),))
    yield _merge(analysis, len(names))


def _table_filling(analysis: Analysis, names: list[Rich]) -> Iterator[Section]:
    task = "Mark each cell whose two states some word tells apart, and give the reason."
    yield Section("Fill the table", _prepare(analysis) + task, grids=_triangle(names))
    yield _merge(analysis, len(names))


def _dependency_lists(analysis: Analysis, names: list[Rich]) -> Iterator[Section]:
    task = (
        "Mark the pairs that differ at first sight. Then visit each other pair once: mark it, "
        "with all that waits for it, or put it on the lists of the pairs that it leads to."
    )
    rows = max(len(names), len(waiting_lists(analysis)) + _SPARE_ROWS)
    lists = _empty("Lists", ["list of the pair", "pairs that wait for it"], _unnamed(rows))
    yield Section("Mark the pairs", _prepare(analysis) + task, grids=(*_triangle(names), lists))
    yield _merge(analysis, len(names))


def waiting_lists(analysis: Analysis) -> dict[Pair, list[Pair]]:
    """Each pair that gets a list, with all that ever wait on it."""
    lists: dict[Pair, list[Pair]] = {}
    for event in analysis.lists.events:
        for awaited in event.lists if isinstance(event, Waits) else ():
            lists.setdefault(awaited, []).append(event.pair)
    return lists


def _hopcroft(analysis: Analysis, names: list[Rich]) -> Iterator[Section]:
    task = (
        "Write the first classes and the first worklist. Then write a row for each splitter that "
        "you take from the worklist, until that is empty."
    )
    head = ["splitter", "states that lead into it", "classes afterwards", "worklist afterwards"]
    rows = ["at first", *_unnamed(len(analysis.hopcroft.turns) + _SPARE_ROWS)]
    yield Section("Split", _prepare(analysis) + task, grids=(_empty("Splitters", head, rows),))
    yield _merge(analysis, len(names))


def _brzozowski(analysis: Analysis, names: list[Rich]) -> Iterator[Section]:
    run = analysis.brzozowski
    if isinstance(run, RefusalError):
        raise RefusalError(str(run))
    rows = max(len(names), len(run.first.dfa.states) + _SPARE_ROWS)
    yield _determinize("Reverse the machine, and make it deterministic", analysis, rows)
    yield _determinize("Reverse the result, and make it deterministic", analysis, len(names))


_STAGES: dict[str, Callable[[Analysis, list[Rich]], Iterator[Section]]] = {
    "rounds": _rounds,
    "table": _table_filling,
    "lists": _dependency_lists,
    "hopcroft": _hopcroft,
    "brzozowski": _brzozowski,
}


def _prepare(analysis: Analysis) -> str:
    """What to do before any method, as the beginning of its task."""
    if analysis.subsets:
        return ""
    said = "" if analysis.preparation.kept else "Cross out any unreachable state. "
    if _needs_dead_state(analysis):
        dead = markup.state(analysis.preparation.dead or DEAD)
        said += f"All missing transitions lead to the dead state {dead}. "
    return said


def _unnamed(rows: int) -> list[Rich]:
    return [""] * min(rows, _MOST_ROWS)


def _needs_dead_state(analysis: Analysis) -> bool:
    return has_language(analysis) and not analysis.given.is_complete


def _symbols(analysis: Analysis) -> list[Rich]:
    return [on(symbol) for symbol in analysis.given.alphabet[:MOST_SYMBOLS]]


def _empty(title: str, head: Sequence[Rich], names: Sequence[Rich]) -> Grid:
    rows = (Row((Cell(name, heading=True), *(Cell("") for _ in head[1:]))) for name in names)
    return Grid(title, tuple(head), tuple(rows), style="blank")


def _machine(analysis: Analysis, notation: Notation) -> Section:
    first, source = (
        story_to_print(analysis, "rounds", notation).step(1).show(ViewOptions()),
        analysis.document.source,
    )
    sentence = f"This NFA is for {markup.strong(source.text)}." if source else ""
    return Section("The machine", sentence, (first.figures[0].in_black(),), first.grids)


def _determinize(headline: str, analysis: Analysis, rows: int) -> Section:
    grid = _empty("Subsets", ["name", "subset", *_symbols(analysis)], [""] * rows)
    return Section(headline, "Write a row for each subset that can be reached.", grids=(grid,))


def _triangle(names: list[Rich]) -> tuple[Grid, ...]:
    """The empty table of pairs, if there are two states."""
    headings = [Cell(name, heading=True) for name in names]
    rows = tuple(Row((headings[j], *[Cell("")] * j)) for j in range(1, len(names)))
    grid = Grid("Distinguishability table", (), rows, foot=tuple(headings[:-1]), style="pairs")
    return (grid,) if rows else ()


def _merge(analysis: Analysis, rows: int) -> Section:
    result, head = phrases.result_name(analysis.given), ["state", "made of", *_symbols(analysis)]
    if isinstance(analysis.given, Moore):
        head.append("output")
    grid = _empty(phrases.capital(result), head, [""] * rows)
    return Section("Merge", f"Write the transitions of the {result}, and draw it.", grids=(grid,))
