"""Handouts: the worked solution and the blank worksheet, apart from how they are printed."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass

from automata import Moore
from automata.minimization.preparation import DEAD
from nerode import limits
from nerode.analysis.minimization import Analysis, has_language
from nerode.diagram.figure import Figure
from nerode.diagram.layout import lay_out
from nerode.errors import RefusalError
from nerode.steps.scene import Cell, Grid, Row, ViewOptions
from nerode.steps.story import Story
from nerode.steps.transition_table import MOST_SYMBOLS, on
from nerode.stories.registry import build_story
from nerode.wording import markup, phrases
from nerode.wording.markup import Rich


@dataclass(frozen=True)
class Section:
    """One part of a handout. `steps` are the headlines and sentences that lead up to it."""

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

    @property
    def layout_notes(self) -> list[str]:
        """Why a diagram has a stand-in for its layout, if any has."""
        layouts = (lay_out(f.graph) for section in self.sections for f in section.figures)
        return list(dict.fromkeys(layout.note for layout in layouts if layout.is_stand_in))


def story_to_print(analysis: Analysis, method: str) -> Story:
    """The method's story, or a refusal if the machine is too large to have one."""
    if analysis.why_no_steps:
        raise RefusalError(f"a handout shows the working. {analysis.why_no_steps.rstrip('.')}")
    return build_story(analysis, method)


def subject_of(analysis: Analysis) -> str:
    """What was given: a DFA, an NFA, an expression."""
    if analysis.document.source:
        return "an expression"
    return "an NFA" if analysis.subsets else f"a {phrases.KIND_NAMES[analysis.given.kind]}"


_FEW_STATES = 12
"""Up to here the table of pairs is printed after every round; beyond, only when it is finished."""


def solution(analysis: Analysis, method: str) -> Handout:
    """A section for each chapter, with those of its diagrams and tables that are new."""
    story = story_to_print(analysis, method)
    size = len(story) * len(analysis.given.states) * len(analysis.given.alphabet)
    too_long = size > limits.HANDOUT_CELLS or len(story.chapters) > limits.HANDOUT_SECTIONS
    if too_long and limits.on_the_server(analysis.limit):
        raise RefusalError(
            "this solution is too long to print from here; "
            "choose the method Rounds, or use nerode handout"
        )
    return Handout(
        f"Worked solution: minimizing {subject_of(analysis)}", tuple(_sections(analysis, story))
    )


def _sections(analysis: Analysis, story: Story) -> Iterator[Section]:
    printed: set[Hashable] = set()

    def is_new(thing: Hashable) -> bool:
        new = thing not in printed
        printed.add(thing)
        return new

    def is_wanted(grid: Grid, key: str) -> bool:
        if grid.foot and len(analysis.machine.states) > _FEW_STATES and key != "merge":
            return False
        return bool(grid.rows) and is_new(tuple(c.text for row in grid.rows for c in row.cells))

    for chapter in story.chapters:
        steps = [chapter.step(place) for place in range(chapter.length)]
        scene, key = steps[-1].show(ViewOptions()), chapter.key
        # The dead state is the one change to a drawing that is worth drawing again.
        figures = tuple(f.in_black() for f in scene.figures if is_new(f.graph) or key == "dead")
        grids = tuple(grid for grid in scene.grids if is_wanted(grid, key))
        told = tuple((step.headline, step.sentence) for step in steps)
        if len(steps) == 1:
            yield Section(*told[0], figures, grids)
        else:
            yield Section(chapter.label, "", figures, grids, told)


def worksheet(analysis: Analysis) -> Handout:
    """The machine, and a table to fill in for each stage of minimizing it."""
    names = [markup.state(state) for state in analysis.given.states]
    if _needs_dead_state(analysis):
        names.append(markup.state(analysis.preparation.dead or DEAD))
    sections = [_machine(analysis)]
    if analysis.subsets:
        names = [""] * (len(names) + 2)
        sections.append(_determinize(analysis, names))
    sections += [_refine(analysis, names), _fill(names), _merge(analysis, len(names))]
    return Handout(f"Worksheet: minimize {subject_of(analysis)}", tuple(sections))


def _needs_dead_state(analysis: Analysis) -> bool:
    return has_language(analysis) and not analysis.given.is_complete


def _symbols(analysis: Analysis) -> list[Rich]:
    return [on(symbol) for symbol in analysis.given.alphabet[:MOST_SYMBOLS]]


def _empty(title: str, head: Sequence[Rich], names: Sequence[Rich]) -> Grid:
    rows = (Row((Cell(name, heading=True), *(Cell("") for _ in head[1:]))) for name in names)
    return Grid(title, tuple(head), tuple(rows), style="blank")


def _machine(analysis: Analysis) -> Section:
    first, source = (
        story_to_print(analysis, "rounds").step(1).show(ViewOptions()),
        analysis.document.source,
    )
    sentence = f"This NFA is for {markup.strong(source.text)}." if source else ""
    return Section("The machine", sentence, (first.figures[0].in_black(),), first.grids)


def _determinize(analysis: Analysis, names: list[Rich]) -> Section:
    grid = _empty("Subsets", ["name", "subset", *_symbols(analysis)], names)
    sentence = "Write a row for each subset that can be reached."
    return Section("Make it deterministic", sentence, grids=(grid,))


def _refine(analysis: Analysis, names: list[Rich]) -> Section:
    sentence = "Write the class of each state after each round, until nothing changes."
    if not analysis.subsets and not analysis.preparation.kept:
        sentence = f"Cross out any unreachable state. {sentence}"
    if not analysis.subsets and _needs_dead_state(analysis):
        sentence += " The last row is for the dead state, to which all missing transitions lead."
    first, columns = analysis.given.first_round, max(len(analysis.rounds) + 1, min(len(names), 6))
    head = ["state", *(f"round {number}" for number in range(first, first + columns))]
    return Section("Refine", sentence, grids=(_empty("Classes", head, names),))


def _fill(names: list[Rich]) -> Section:
    headings = [Cell(name, heading=True) for name in names]
    rows = tuple(Row((headings[j], *[Cell("")] * j)) for j in range(1, len(names)))
    grid = Grid("Distinguishability table", (), rows, foot=tuple(headings[:-1]), style="pairs")
    sentence = "In each cell, write the shortest word that tells its two states apart, if one does."
    return Section("Fill the table", sentence, grids=(grid,) if rows else ())


def _merge(analysis: Analysis, rows: int) -> Section:
    result, head = phrases.result_name(analysis.given), ["state", "made of", *_symbols(analysis)]
    if isinstance(analysis.given, Moore):
        head.append("output")
    grid = _empty(phrases.capital(result), head, [""] * rows)
    return Section("Merge", f"Write the transitions of the {result}, and draw it.", grids=(grid,))
