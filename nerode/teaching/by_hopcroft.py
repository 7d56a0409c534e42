"""The story of Hopcroft's algorithm, one splitter at a time."""

from collections.abc import Iterator, Sequence
from functools import partial

from automata import DFA
from automata.hopcroft import HopcroftRun, Turn
from automata.partition import Class
from nerode.teaching import phrases, rich
from nerode.teaching.ending import ending
from nerode.teaching.opening import opening
from nerode.teaching.phrases import plural, spelled_count, state_set
from nerode.teaching.rich import Rich
from nerode.teaching.scene import Aside, Cell, Grid, Row, Scene, View
from nerode.teaching.stage import Stage, ringed
from nerode.teaching.story import Chapter, Step
from nerode.teaching.tags import by_number
from nerode.teaching.work import Work

_MOST_WAITING = 30
_SPLITTERS = Aside(
    "Splitters",
    (
        "A splitter is a class and a symbol. Its preimage is the states that the symbol leads "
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


def by_hopcroft(work: Work, stage: Stage) -> Iterator[Chapter]:
    """A class's tag is its number in the algorithm, so the smaller half gets the new one."""
    run = work.hopcroft
    last = run.turns[-1].classes if run.turns else run.classes
    yield from opening(work, stage)
    yield Chapter.of("first-classes", "First classes", lambda: _first(stage, run))
    yield Chapter(
        "splitters",
        "Splitters",
        len(run.turns),
        partial(_turn, stage, run),
        "Skip to the last splitter",
    )
    yield Chapter.of("done", "Done", lambda: _done(stage, run, last))
    yield from ending(work, stage, by_number(stage.tags, last), work.table)


def _worklist(stage: Stage, run: HopcroftRun, current: int, old: int, queued: int) -> Grid:
    def row(place: int) -> Row:
        number, symbol = run.turns[place].splitter
        status, style = (
            ("now", "current") if place == current else ("new", "new") if place >= old else ("", "")
        )
        return Row(
            (Cell(rich.tag(stage.tags[number])), Cell(rich.strong(symbol)), Cell(status)), style
        )

    waiting = range(max(current, 0), queued)
    note = "Splitters are taken from the top." if waiting else "The worklist is empty."
    note += f" {len(waiting) - _MOST_WAITING:,} more are waiting." * (len(waiting) > _MOST_WAITING)
    return Grid(
        "Worklist", ("class", "symbol", "turn"), tuple(map(row, waiting[:_MOST_WAITING])), note
    )


def _classes(stage: Stage, classes: Sequence[Class], turn: Turn | None = None) -> Grid:
    cut = {cut.old for cut in turn.cuts} if turn else set()

    def row(number: int, members: Class) -> Row:
        cells = [Cell(rich.tag(stage.tags[number]), heading=True)]
        if turn:
            inside = [state for state in members if state in turn.preimage]
            outside = [state for state in members if state not in inside]
            cells += [Cell(state_set(part) if part else "–", "text") for part in (inside, outside)]
        else:
            cells.append(Cell(state_set(members), "text"))
        return Row(tuple(cells), "new" * (number in cut), members)

    rows = tuple(row(number, members) for number, members in enumerate(classes))
    if turn is None:
        return Grid("Classes", ("class", "states"), rows)
    return Grid(
        "Classes before this turn",
        ("class", "in the preimage", "outside"),
        rows,
        "A class with states on both sides is cut.",
    )


def _first(stage: Stage, run: HopcroftRun) -> Step:
    by = "acceptance" if isinstance(stage.machine, DFA) else "their outputs"
    by += ", and by which moves they have" * (not stage.machine.is_complete)
    sentence = f"Group the states by {by}. "
    if run.queued:
        sentence += (
            "Every class but the largest goes on the worklist, once for each symbol: "
            "what leads into none of those leads into the largest."
        )
    else:
        sentence += (
            "There is no other class to lead into, so the worklist starts empty."
            if stage.machine.alphabet
            else "With no symbols there are no splitters."
        )

    def show(_: View) -> Scene:
        grids = _worklist(stage, run, -1, 0, run.queued), _classes(stage, run.classes)
        figure = stage.coloured(by_number(stage.tags, run.classes))
        return Scene((figure,), grids, _SPLITTERS, document=stage.document)

    return Step(f"Start with {spelled_count(len(run.classes), 'class')}", sentence, show)


def _turn(stage: Stage, run: HopcroftRun, place: int) -> Step:
    turn, previous = run.turns[place], run.turns[place - 1] if place else run
    (number, symbol), before = turn.splitter, previous.classes
    tag, size = rich.tag(stage.tags[number]), len(turn.preimage)

    def leaving(old: int, new: int) -> Rich:
        return (
            f"{state_set(turn.classes[new], 5)} leaves {rich.tag(stage.tags[old])} as "
            f"{rich.tag(stage.tags[new])}"
        )

    who = f"{plural(size, 'state')} {phrases.states(turn.preimage)}" if size else "no state"
    sentence = f"On {rich.strong(symbol)}, {who} {'go' if size > 1 else 'goes'} into {tag}. "
    if turn.cuts:
        halves = plural(len(turn.cuts), "that half joins", "those halves join")
        sentence += (
            f"So {phrases.listing((leaving(c.old, c.new) for c in turn.cuts), 3)}, and only "
            f"{halves} the worklist."
        )
    else:
        sentence += (
            "Every class lies wholly inside that preimage or wholly outside it."
            if size
            else "The preimage is empty."
        )

    def show(_: View) -> Scene:
        figure = ringed(
            stage.coloured(by_number(stage.tags, turn.classes)), turn.preimage, before[number]
        )
        figure = figure.marking({(p, str(stage.machine.move(p, symbol))) for p in turn.preimage})
        grids = (
            _worklist(stage, run, place, previous.queued, turn.queued),
            _classes(stage, before, turn),
        )
        return Scene(
            (figure,), grids, _SMALLER_HALF if turn.cuts else _SPLITTERS, document=stage.document
        )

    cuts = spelled_count(len(turn.cuts), "class") if turn.cuts else "nothing"
    return Step(f"The splitter ({tag}, {rich.strong(symbol)}) cuts {cuts}", sentence, show)


def _done(stage: Stage, run: HopcroftRun, classes: Sequence[Class]) -> Step:
    sentence = (
        "Each symbol now leads all the states of a class into one class. "
        "So no splitter could cut a class, and the states of each are equivalent."
    )
    grids = _worklist(stage, run, 0, 0, 0), _classes(stage, classes)
    scene = Scene((stage.coloured(by_number(stage.tags, classes)),), grids, document=stage.document)
    return Step("The worklist is empty", sentence, lambda _: scene)
