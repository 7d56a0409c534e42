"""The story of dependency lists: one pass over the pairs, with cascades."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import partial
from itertools import islice

from automata import DFA
from automata.dependency_lists import ListsRun, Marked, Waits
from automata.pairs import Pair, Pairs
from nerode.teaching import phrases
from nerode.teaching.board import Board
from nerode.teaching.by_table import evident_rule, mark_reason, under_test
from nerode.teaching.ending import ending
from nerode.teaching.opening import opening
from nerode.teaching.phrases import plural, spelled_count
from nerode.teaching.rich import Rich
from nerode.teaching.scene import Cell, Grid, Row, Scene, View
from nerode.teaching.stage import Stage
from nerode.teaching.story import Chapter, Step
from nerode.teaching.tags import by_number
from nerode.teaching.work import Work

_NOTE = "A cell holds the word that was found, which need not be the shortest; ε is the empty word."
_MOST_LISTS = 40


def by_lists(work: Work, stage: Stage) -> Iterator[Chapter]:
    """A step for each visit, and for each mark of a cascade."""
    run = work.lists
    yield from opening(work, stage)
    yield Chapter.of("first-marks", "First marks", lambda: _first_marks(stage, run))
    yield Chapter(
        "pass",
        "One pass",
        len(run.events),
        partial(_event, stage, run),
        "Skip to the end of the pass",
    )
    yield Chapter.of("done", "Done", lambda: _done(stage, run))
    yield from ending(work, stage, by_number(stage.tags, work.classes), work.table)


def _pairs(pairs: Collection[Pair], most: int = 4) -> Rich:
    return phrases.listing(map(phrases.pair, pairs), most)


def _board(run: ListsRun, events: int, fresh: Collection[Pair]) -> Board:
    made = len(run.evident) + sum(isinstance(event, Marked) for event in run.events[:events])
    return Board(run.table, set(islice(run.table.marks, made)).__contains__, set(fresh), note=_NOTE)


def _lists(run: ListsRun, events: int, lit: Collection[Pair] = ()) -> Grid:
    """The lists after some events. A list is shown until all that it released is marked."""
    lists: dict[Pair, list[Pair]] = {}
    marked = set()
    for place, event in enumerate(run.events[:events], 1):
        if isinstance(event, Waits):
            for owner in event.lists:
                lists.setdefault(owner, []).append(event.pair)
        elif place < events:
            marked.add(event.pair)
    alive = {
        owner: left for owner in lists if (left := [p for p in lists[owner] if p not in marked])
    }
    shown = set(sorted(alive, key=lambda owner: owner not in lit)[:_MOST_LISTS])
    rows = tuple(
        Row(
            (Cell(phrases.pair(owner), heading=True), Cell(_pairs(waiting, 8), "text")),
            "new" * (owner in lit),
            owner,
        )
        for owner, waiting in alive.items()
        if owner in shown
    )
    note = (
        "When a pair is marked, so is every pair on its list." if rows else "Every list is empty."
    )
    note += f" {len(alive) - len(rows):,} more lists are not shown." * (len(alive) > len(rows))
    return Grid("Lists", ("list of", "waiting on it"), rows, note)


def _first_marks(stage: Stage, run: ListsRun) -> Step:
    machine = run.table.machine
    rule = evident_rule(machine)
    if not isinstance(machine, DFA):
        on_a_symbol = "some symbol has different outcomes for the two states"
        rule = on_a_symbol if machine.first_round else f"{rule}, or only one has some move"
    sentence = f"Mark every pair in which {rule}. Each other pair will be visited only once."

    def show(view: View) -> Scene:
        default = next(iter(run.evident), None)
        return _board(run, 0, run.evident).scene(
            stage, view, stage.blank, _lists(run, 0), default=default
        )

    differ = (
        f"{spelled_count(len(run.evident), 'pair')} {plural(len(run.evident), 'differs', 'differ')}"
    )
    return Step(f"{phrases.capital(differ)} at first sight", sentence, show)


def _event(stage: Stage, run: ListsRun, place: int) -> Step:
    event, name = run.events[place], phrases.pair(run.events[place].pair)
    if isinstance(event, Waits):
        mark, lit = None, event.lists
        headline = f"{name} waits on {spelled_count(len(lit), 'list')}"
        sentence = (
            f"It leads to no marked pair yet. It goes on the {plural(len(lit), 'list')} of "
            f"{_pairs(lit)}, to be marked if {plural(len(lit), 'that pair', 'one of them')} ever "
            "is."
        )
        sentence += " Being on its own list can never mark it." * (event.pair in lit)
        if not lit:
            headline = f"{name} has nothing to wait for"
            sentence = "No symbol leads them to two different states, so this pair is never marked."
    else:
        mark, lit = event.mark, (event.pair,)
        lit += (event.mark.because,) if event.cascade and event.mark.because else ()
        headline = f"The cascade reaches {name}" if event.cascade else f"{name} is marked"
        when = "on whose list they waited" if event.cascade else "that is marked already"
        sentence = mark_reason(run.table, event.pair, event.mark, when)
        if event.released:
            sentence += f" That releases {_pairs(event.released, 3)} from this pair's own list."

    def show(view: View) -> Scene:
        board = _board(run, place + 1, [event.pair] if mark else [])
        board, (figure, aside) = under_test(board, stage.blank, event.pair, mark)
        if isinstance(event, Marked) and event.cascade:
            board = replace(
                board, styles={p: s for p, s in board.styles.items() if s != "successor"}
            )
            aside = replace(aside, title=f"Why {name} was waiting", lines=aside.lines[-1:])
        return board.scene(
            stage, view, stage.blank, _lists(run, place + 1, lit), default=(figure, aside)
        )

    return Step(headline, sentence, show)


def _done(stage: Stage, run: ListsRun) -> Step:
    blank = [pair for pair in Pairs(run.table.machine) if pair not in run.table.marks]
    sentence = "No cell is blank, so no two states are equivalent."
    if blank:
        stay = plural(len(blank), "stays blank: it waits", "stay blank: they wait")
        sentence = (
            f"{_pairs(blank)} {stay} on no pair that will ever be marked, so those states are "
            "equivalent."
        )

    def show(view: View) -> Scene:
        board = replace(_board(run, len(run.events), ()), finished=True)
        grid = _lists(run, len(run.events) + 1)
        return board.scene(stage, view, stage.blank, grid, default=next(iter(blank), None))

    return Step("One pass is enough", sentence, show)
