"""The blank worksheet. Its tables have room to spare, so that their size gives nothing away."""

from collections.abc import Sequence

from automata import Moore
from automata.minimization.preparation import DEAD
from nerode.analysis.minimization import Work, has_language
from nerode.output.handouts import Handout, Section, story_to_print, subject_of
from nerode.steps.scene import Cell, Grid, Row, View
from nerode.steps.transition_table import MOST_SYMBOLS, on
from nerode.wording import markup, phrases
from nerode.wording.markup import Rich


def worksheet(work: Work) -> Handout:
    """The machine, and a table to fill in for each stage of minimizing it."""
    names = [markup.state(state) for state in work.given.states]
    if _needs_dead_state(work):
        names.append(markup.state(work.preparation.dead or DEAD))
    sections = [_machine(work)]
    if work.subsets:
        names = [""] * (len(names) + 2)
        sections.append(_determinize(work, names))
    sections += [_refine(work, names), _fill(names), _merge(work, len(names))]
    return Handout(f"Worksheet: minimize {subject_of(work)}", tuple(sections))


def _needs_dead_state(work: Work) -> bool:
    return has_language(work) and not work.given.is_complete


def _symbols(work: Work) -> list[Rich]:
    return [on(symbol) for symbol in work.given.alphabet[:MOST_SYMBOLS]]


def _empty(title: str, head: Sequence[Rich], names: Sequence[Rich]) -> Grid:
    rows = (Row((Cell(name, heading=True), *(Cell("") for _ in head[1:]))) for name in names)
    return Grid(title, tuple(head), tuple(rows), style="blank")


def _machine(work: Work) -> Section:
    first, source = story_to_print(work, "rounds").step(1).show(View()), work.document.source
    sentence = f"This NFA is for {markup.strong(source.text)}." if source else ""
    return Section("The machine", sentence, (first.figures[0].in_black(),), first.grids)


def _determinize(work: Work, names: list[Rich]) -> Section:
    grid = _empty("Subsets", ["name", "subset", *_symbols(work)], names)
    sentence = "Write a row for each subset that can be reached."
    return Section("Make it deterministic", sentence, grids=(grid,))


def _refine(work: Work, names: list[Rich]) -> Section:
    sentence = "Write the class of each state after each round, until nothing changes."
    if not work.subsets and not work.preparation.kept:
        sentence = f"Cross out any unreachable state. {sentence}"
    if not work.subsets and _needs_dead_state(work):
        sentence += " The last row is for the dead state, to which all missing moves lead."
    first, columns = work.given.first_round, max(len(work.rounds) + 1, min(len(names), 6))
    head = ["state", *(f"round {number}" for number in range(first, first + columns))]
    return Section("Refine", sentence, grids=(_empty("Classes", head, names),))


def _fill(names: list[Rich]) -> Section:
    headings = [Cell(name, heading=True) for name in names]
    rows = tuple(Row((headings[j], *[Cell("")] * j)) for j in range(1, len(names)))
    grid = Grid("Distinguishability table", (), rows, foot=tuple(headings[:-1]), style="pairs")
    sentence = "In each cell, write the shortest word that tells its two states apart, if one does."
    return Section("Fill the table", sentence, grids=(grid,) if rows else ())


def _merge(work: Work, rows: int) -> Section:
    result, head = phrases.result_name(work.given), ["state", "made of", *_symbols(work)]
    if isinstance(work.given, Moore):
        head.append("output")
    grid = _empty(phrases.capital(result), head, [""] * rows)
    return Section("Merge", f"Write the moves of the {result}, and draw it.", grids=(grid,))
