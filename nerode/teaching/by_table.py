"""The story of table filling, one pair at a time."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import islice

from automata import DFA
from automata.machines import Deterministic
from automata.pairs import Mark, Pair, Pairs, Table
from automata.table_filling import Trial, last_round, trials
from nerode.diagram.figure import Figure
from nerode.teaching import phrases, replay, rich
from nerode.teaching.board import SHORTEST, Board, after_round
from nerode.teaching.by_rounds import bound
from nerode.teaching.ending import ending
from nerode.teaching.move_grid import move_grid
from nerode.teaching.opening import opening
from nerode.teaching.phrases import plural, spelled_count
from nerode.teaching.rich import Rich
from nerode.teaching.scene import Aside, Scene, View
from nerode.teaching.stage import Stage, ringed
from nerode.teaching.story import Chapter, Step
from nerode.teaching.tags import by_number
from nerode.teaching.work import Work

_MOST_LINES = 12


def by_table(work: Work, stage: Stage) -> Iterator[Chapter]:
    """Each round tests every blank cell, and then sums up."""
    table = work.table
    marked_in = Counter(mark.length for mark in table.marks.values())
    blank = sum(1 for _ in Pairs(work.machine))
    yield from opening(work, stage)
    for number in range(work.machine.first_round, last_round(table) + 1):
        tests = blank if number else 0
        step = partial(_step, stage, table, number)
        yield Chapter(
            f"round-{number}", f"Round {number}", tests + 1, step, "Skip to the end of the round"
        )
        blank -= marked_in[number]
    yield from ending(work, stage, by_number(stage.tags, work.classes), table)


def _step(stage: Stage, table: Table, number: int, place: int) -> Step:
    trial = next(islice(trials(table, number), place, None), None) if number else None
    return _trial(stage, table, trial) if trial else round_summary(stage, table, number)


def evident_rule(machine: Deterministic) -> str:
    """Which pairs differ before anything is read."""
    if isinstance(machine, DFA):
        return "one state accepts and the other rejects"
    return "the two states have different outputs"


def round_summary(stage: Stage, table: Table, number: int) -> Step:
    """The table as a round leaves it."""
    machine, last = table.machine, number == last_round(table)
    fresh = [
        pair
        for pair in Pairs(machine)
        if pair in table.marks and table.marks[pair].length == number
    ]
    blank = [pair for pair in Pairs(machine) if pair not in table.marks]
    headline = f"Round {number} marks {spelled_count(len(fresh), 'pair')}"
    if number == 0:
        sentence = (
            f"Mark every pair in which {evident_rule(machine)}: "
            f"the empty word {rich.strong('')} tells them apart."
        )
        sentence = sentence if fresh else f"There is no pair in which {evident_rule(machine)}."
    elif last:
        headline = f"Round {number} marks nothing, so we stop"
        equivalent = (
            f"{phrases.listing(map(phrases.pair, blank), 4)} {plural(len(blank), 'stays', 'stay')} "
            "blank"
        )
        result = (
            f"{equivalent}: no word tells those states apart"
            if blank
            else "no two states are equivalent"
        )
        sentence = f"Another round would read the same table and mark nothing either. So {result}."
    elif fresh:
        sentence = (
            f"A word of {spelled_count(number, 'symbol')}, and none shorter, tells apart "
            f"{phrases.listing(map(phrases.pair, fresh), 4)}. "
            "New marks may lead to more, so another round follows."
        )
    else:
        sentence = "No two states write different outputs on any symbol."

    def show(view: View) -> Scene:
        default = (stage.blank, bound(table)) if last else next(iter(fresh), None)
        board = after_round(table, number, finished=last)
        return board.scene(stage, view, stage.blank, move_grid(machine), default=default)

    return Step(headline, sentence, show)


def mark_reason(table: Table, pair: Pair, mark: Mark, when: str) -> Rich:
    """Why a symbol marks a pair. `when` says when the pair that it leads to was marked."""
    machine, symbol = table.machine, str(mark.symbol)
    if mark.because is None:
        p, q = (
            f"{rich.state(state)} {replay.outcome(machine, (symbol,), state)}" for state in pair
        )
        return f"On {rich.strong(symbol)}, state {p}; state {q}."
    targets = phrases.states(str(machine.move(state, symbol)) for state in pair)
    word = phrases.quoted(tuple(table.spell(pair)), machine.alphabet)
    return (
        f"On {rich.strong(symbol)} they go to {targets}, a pair {when}. So {word} tells them apart."
    )


def under_test(
    board: Board, figure: Figure, pair: Pair, mark: Mark | None
) -> tuple[Board, tuple[Figure, Aside]]:
    """Light a pair, its successors up to the symbol that decides it, and the deciding cell."""
    machine, pairs = board.table.machine, Pairs(board.table.machine)
    symbols = machine.alphabet
    if mark and mark.symbol:
        symbols = symbols[: symbols.index(mark.symbol) + 1]
    styles = {found: "successor" for a in symbols if (found := pairs.successor(pair, a))}
    styles |= {mark.because: "deciding"} if mark and mark.because else {}
    before = replace(board, marked=lambda other: other != pair and board.marked(other))

    def remark(symbol: str) -> str:
        successor = pairs.successor(pair, symbol)
        too_new = (
            successor is not None and before.marked(successor) and symbol != (mark and mark.symbol)
        )
        return ", but only in this round" * too_new

    lines = tuple(before.successor_line(pair, a, remark(a)) for a in symbols[-_MOST_LINES:])
    figure = board.lighting(
        ringed(figure, pair[:1], pair[1:]), pair, symbols[-1:] if mark else symbols
    )
    aside = Aside(
        f"Testing {phrases.pair(pair)}", lines or ("There are no symbols to try.",), "runs"
    )
    return replace(board, styles=styles | {pair: "tested"}), (figure, aside)


def _trial(stage: Stage, table: Table, trial: Trial) -> Step:
    machine, marks, pair, number = table.machine, table.marks, trial.pair, trial.round
    rank = machine.number

    def is_fresh(other: Pair) -> bool:
        done = (rank[other[0]], rank[other[1]]) <= (rank[pair[0]], rank[pair[1]])
        return done and other in marks and marks[other].length == number

    if trial.mark:
        when = f"marked in round {number - 1}"
        headline, sentence = "is marked", mark_reason(table, pair, trial.mark, when)
    else:
        headline = "survives"
        sentence = (
            f"No symbol leads {phrases.states(pair)} to a pair that was marked before this round"
        )
        if number == machine.first_round:
            sentence = f"On every symbol, {phrases.states(pair)} write the same output"
        sentence += ", so their cell stays blank for now."

    def show(view: View) -> Scene:
        fresh = set(filter(is_fresh, marks))
        board = Board(
            table, lambda p: p in fresh or (p in marks and marks[p].length < number), fresh
        )
        board = replace(board, note=f"{SHORTEST} Framed: under test. Dashed: where it leads.")
        board, default = under_test(board, stage.blank, pair, trial.mark)
        grid = move_grid(machine, styles=dict.fromkeys(pair, "current"))
        return board.scene(stage, view, stage.blank, grid, default=default)

    return Step(f"Round {number}: {phrases.pair(pair)} {headline}", sentence, show)
