"""The story of Hopcroft's algorithm, one splitter at a time."""

from collections.abc import Iterator, Sequence
from functools import partial

from automata import DFA
from automata.minimization import costs
from automata.minimization.hopcroft import Cut, HopcroftRun, Turn
from automata.minimization.partition import Class
from nerode.analysis.minimization import Analysis
from nerode.diagram.figure import Tag
from nerode.steps.base_diagram import BaseDiagram
from nerode.steps.scene import Aside, Cell, Grid, Row, Scene, ViewOptions
from nerode.steps.story import Chapter, Step
from nerode.stories.kinds import Method
from nerode.stories.merging import merging_chapters
from nerode.stories.preparation import preparation_chapters
from nerode.wording import markup, phrases, runs
from nerode.wording.class_tags import by_number
from nerode.wording.markup import Rich
from nerode.wording.phrases import plural, spelled_count, state_set

_MOST_WAITING = 30
_SPLITTERS = Aside(
    "Splitters",
    (
        "A splitter is a class and a symbol. Its preimage holds the states that the symbol leads "
        "into the class. It cuts any class that lies partly inside that preimage.",
    ),
)
_SMALLER_HALF = Aside(
    "Why the smaller half is enough",
    (
        "What leads into the old class but not into one half leads into the other, so a second "
        "splitter would cut nothing new. A state is in the smaller half at most log₂ n times.",
    ),
)


def chapters(analysis: Analysis, base: BaseDiagram, methods: Sequence[Method]) -> Iterator[Chapter]:
    """A class's tag is its number in the algorithm, so the smaller half gets the new one."""
    run = analysis.hopcroft
    last = run.turns[-1].classes if run.turns else run.classes
    yield from preparation_chapters(analysis, base)
    yield Chapter.of("first-classes", "First classes", lambda: _first(base, run))
    turn = partial(_turn, base, run)
    yield Chapter("splitters", "Splitters", len(run.turns), turn, "Skip to the last splitter")
    yield Chapter.of("done", "Done", lambda: _done(base, run, last))
    yield from merging_chapters(analysis, base, by_number(base.tags, last), methods)


def _worklist(base: BaseDiagram, run: HopcroftRun, current: int, old: int, queued: int) -> Grid:
    """The splitters from `current` up to `queued`. Those from `old` on have just joined."""

    def row(place: int) -> Row:
        number, symbol = run.turns[place].splitter
        cells = Cell(markup.tag(base.tags[number])), Cell(markup.strong(symbol))
        if place == current:
            return Row((*cells, Cell("now")), "current")
        status = "new" if place >= old else ""
        return Row((*cells, Cell(status)), status)

    waiting = range(max(current, 0), queued)
    note = "Splitters are taken from the top." if waiting else "The worklist is empty."
    if more := len(waiting[_MOST_WAITING:]):
        note += f" {more:,} more {plural(more, 'is', 'are')} waiting."
    rows = tuple(map(row, waiting[:_MOST_WAITING]))
    return Grid("Worklist", ("class", "symbol", "turn"), rows, note)


def _classes(base: BaseDiagram, classes: Sequence[Class]) -> Grid:
    rows = tuple(
        Row((Cell(markup.tag(tag), heading=True), Cell(state_set(members), "text")), about=members)
        for tag, members in zip(base.tags, classes, strict=False)
    )
    return Grid("Classes", ("class", "states"), rows)


def _classes_cut(base: BaseDiagram, classes: Sequence[Class], turn: Turn) -> Grid:
    def row(tag: Tag, members: Class) -> Row:
        inside = [state for state in members if state in turn.preimage]
        outside = [state for state in members if state not in inside]
        sides = (Cell(state_set(side) if side else "–", "text") for side in (inside, outside))
        style = "new" if inside and outside else ""
        return Row((Cell(markup.tag(tag), heading=True), *sides), style, members)

    head, rows = ("class", "in the preimage", "outside"), tuple(map(row, base.tags, classes))
    return Grid("Classes before this turn", head, rows, "A class with states on both sides is cut.")


def _first(base: BaseDiagram, run: HopcroftRun) -> Step:
    by = "acceptance" if isinstance(base.machine, DFA) else "their outputs"
    if not base.machine.is_complete:
        by += ", and by which transitions they have"
    if run.queued:
        then = (
            "Every class but the largest goes on the worklist, once for each symbol: "
            "what leads into none of those leads into the largest."
        )
    elif base.machine.alphabet:
        then = "There is no other class to lead into, so the worklist starts empty."
    else:
        then = "With no symbols there are no splitters."

    def show(_: ViewOptions) -> Scene:
        grids = _worklist(base, run, -1, 0, run.queued), _classes(base, run.classes)
        figure = base.coloured(by_number(base.tags, run.classes))
        return Scene((figure,), grids, _SPLITTERS, document=base.document)

    headline = f"Start with {spelled_count(len(run.classes), 'class')}"
    return Step(headline, f"Group the states by {by}. {then}", show)


def _turn(base: BaseDiagram, run: HopcroftRun, place: int) -> Step:
    turn, previous = run.turns[place], run.turns[place - 1] if place else run
    (number, symbol), size = turn.splitter, len(turn.preimage)

    def show(_: ViewOptions) -> Scene:
        figure = base.coloured(by_number(base.tags, turn.classes))
        figure = figure.with_lit_states(turn.preimage, previous.classes[number])
        targets = runs.ends(base.machine, (symbol,), turn.preimage)
        figure = figure.with_lit_arrows(zip(turn.preimage, targets, strict=True))
        worklist = _worklist(base, run, place, previous.queued, turn.queued)
        grids = worklist, _classes_cut(base, previous.classes, turn)
        aside = _SMALLER_HALF if turn.cuts else _SPLITTERS
        return Scene((figure,), grids, aside, document=base.document)

    tag = markup.tag(base.tags[number])
    who = f"{plural(size, 'state')} {phrases.states(turn.preimage)}" if size else "no state"
    sentence = f"On {markup.strong(symbol)}, {who} {'go' if size > 1 else 'goes'} into {tag}."
    cuts = spelled_count(len(turn.cuts), "class") if turn.cuts else "nothing"
    headline = f"The splitter ({tag}, {markup.strong(symbol)}) cuts {cuts}"
    return Step(headline, f"{sentence} {_outcome(base, turn)}", show)


def _outcome(base: BaseDiagram, turn: Turn) -> Rich:
    def leaving(cut: Cut) -> Rich:
        old, new = (markup.tag(base.tags[number]) for number in cut)
        return f"{state_set(turn.classes[cut.new], 5)} leaves {old} as {new}"

    if not turn.preimage:
        return "The preimage is empty."
    if not turn.cuts:
        return "Every class lies wholly inside that preimage or wholly outside it."
    halves = plural(len(turn.cuts), "that half joins", "those halves join")
    return f"So {phrases.listing(map(leaving, turn.cuts), 3)}, and only {halves} the worklist."


def _done(base: BaseDiagram, run: HopcroftRun, classes: Sequence[Class]) -> Step:
    sentence = (
        "Each symbol now leads all the states of a class into one class. "
        "So no splitter could cut a class, and the states of each are equivalent."
    )
    grids = _worklist(base, run, 0, 0, 0), _classes(base, classes)
    scene = Scene((base.coloured(by_number(base.tags, classes)),), grids, document=base.document)
    return Step.of("The worklist is empty", sentence, scene)


METHOD = Method(
    "Hopcroft", chapters, lambda analysis: costs.hopcroft_cost(analysis.hopcroft), "kn log n"
)
