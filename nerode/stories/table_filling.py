"""The story of table filling, one pair at a time."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice

from automata.machines import Deterministic
from automata.minimization import costs
from automata.minimization.pairs import Pair, Pairs, Table
from automata.minimization.table_filling import Trial, last_round, trials
from nerode.analysis.minimization import Analysis
from nerode.steps.base_diagram import BaseDiagram
from nerode.steps.pair_table import (
    SHORTEST,
    Explanation,
    PairTable,
    after_round,
    evident_rule,
    mark_reason,
    round_bound,
    under_test,
)
from nerode.steps.scene import Scene, ViewOptions
from nerode.steps.story import Chapter, Step
from nerode.steps.transition_table import transition_table
from nerode.stories.kinds import Method
from nerode.stories.merging import merging_chapters
from nerode.stories.preparation import preparation_chapters
from nerode.wording import markup, phrases
from nerode.wording.class_tags import by_number
from nerode.wording.markup import Rich
from nerode.wording.phrases import plural, spelled_count


def chapters(analysis: Analysis, base: BaseDiagram, methods: Sequence[Method]) -> Iterator[Chapter]:
    """A chapter a round, which tests every blank cell and then sums up."""
    table = analysis.table
    marked_in = Counter(mark.length for mark in table.marks.values())
    blank = sum(1 for _ in Pairs(analysis.machine))
    yield from preparation_chapters(analysis, base)
    for number in range(analysis.machine.first_round, last_round(table) + 1):
        tests = blank if number else 0
        step = partial(_step, base, table, number)
        yield Chapter(
            f"round-{number}",
            f"Round {number}",
            tests + 1,
            step,
            "Skip to the end of the round",
            "round",
            partial(_reasons, table, number),
        )
        blank -= marked_in[number]
    yield from merging_chapters(analysis, base, by_number(base.tags, analysis.classes), methods)


def _reasons(table: Table, number: int) -> Iterator[Rich]:
    """A line for each pair that a round marks by a symbol."""
    machine = table.machine
    for pair in Pairs(machine):
        mark = table.marks.get(pair)
        if mark and mark.length == number > 0:
            symbol = str(mark.symbol)
            if mark.because:
                outcome = f"leads to {phrases.pair(mark.because)}"
            else:
                outcome = "has different outcomes"
            yield f"{phrases.pair(pair)}: {markup.strong(symbol)} {outcome}"


def _step(base: BaseDiagram, table: Table, number: int, place: int) -> Step:
    trial = next(islice(trials(table, number), place, None), None) if number else None
    return _trial(base, table, trial) if trial else round_summary(base, table, number)


def round_summary(base: BaseDiagram, table: Table, number: int) -> Step:
    """The table as a round leaves it."""
    marks, is_last = table.marks, number == last_round(table)
    fresh = [
        pair for pair in Pairs(table.machine) if pair in marks and marks[pair].length == number
    ]

    def show(view: ViewOptions) -> Scene:
        default = (
            Explanation(base.blank, round_bound(table)) if is_last else next(iter(fresh), None)
        )
        pair_table = after_round(table, number, finished=is_last)
        return pair_table.scene(
            base, view, base.blank, transition_table(table.machine), default=default
        )

    if is_last:
        return Step(f"Round {number} marks nothing, so we stop", _why_we_stop(table), show)
    headline = f"Round {number} marks {spelled_count(len(fresh), 'pair')}"
    return Step(headline, _what_was_marked(table.machine, number, fresh), show)


def _what_was_marked(machine: Deterministic, number: int, fresh: list[Pair]) -> Rich:
    if number == 0:
        rule = evident_rule(machine)
        if not fresh:
            return f"There is no pair in which {rule}."
        return f"Mark every pair in which {rule}: the empty word {markup.EMPTY} tells them apart."
    if not fresh:
        return "No two states write different outputs on any symbol."
    return (
        f"A word of {spelled_count(number, 'symbol')}, and none shorter, tells apart "
        f"{phrases.pairs(fresh)}. New marks may lead to more, so another round follows."
    )


def _why_we_stop(table: Table) -> Rich:
    result = "no two states are equivalent"
    if blank := table.blank:
        stay = plural(len(blank), "stays", "stay")
        result = f"{phrases.pairs(blank)} {stay} blank: no word tells those states apart"
    return f"Another round would read the same table and mark nothing either. So {result}."


def _trial(base: BaseDiagram, table: Table, trial: Trial) -> Step:
    def show(view: ViewOptions) -> Scene:
        pair_table, explanation = under_test(
            _after_trial(table, trial), base.blank, trial.pair, trial.mark
        )
        grid = transition_table(table.machine, styles=dict.fromkeys(trial.pair, "current"))
        return pair_table.scene(base, view, base.blank, grid, default=explanation)

    headline, names = f"Round {trial.round}: {phrases.pair(trial.pair)}", phrases.states(trial.pair)
    if trial.mark:
        when = f"marked in round {trial.round - 1}"
        return Step(f"{headline} is marked", mark_reason(table, trial.pair, trial.mark, when), show)
    if trial.round == table.machine.first_round:
        why = f"On every symbol, {names} write the same output"
    else:
        why = f"No symbol leads {names} to a pair that was marked before this round"
    return Step(f"{headline} survives", f"{why}, so their cell stays blank for now.", show)


def _after_trial(table: Table, trial: Trial) -> PairTable:
    """The marks of earlier rounds, and those of this one up to the pair under test."""
    marks, number = table.marks, table.machine.number

    def place(pair: Pair) -> tuple[int, int]:
        return number[pair[0]], number[pair[1]]

    def is_marked(pair: Pair) -> bool:
        return pair in fresh or (pair in marks and marks[pair].length < trial.round)

    fresh = {p for p in marks if marks[p].length == trial.round and place(p) <= place(trial.pair)}
    note = f"{SHORTEST} Framed: under test. Dashed: where it leads."
    return PairTable(table, is_marked, fresh, note=note)


def _working(analysis: Analysis, with_steps: bool) -> dict[str, object]:
    data: dict[str, object] = {"classes": analysis.classes.classes}
    if with_steps:
        pairs, witness = Pairs(analysis.machine), analysis.table.witness
        data["pairs"] = [{"states": pair, "witness": witness(*pair)} for pair in pairs]
    return data


METHOD = Method(
    "Table filling", chapters, lambda analysis: costs.table_cost(analysis.table), "kn³", _working
)
