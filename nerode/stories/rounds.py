"""The story of refinement in rounds."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from automata import DFA, Mealy
from automata.machines import Deterministic, State, Symbol
from automata.minimization import costs
from automata.minimization.pairs import Pair, Table
from automata.minimization.partition import Class, Partition
from automata.minimization.rounds import Round, Split
from nerode.analysis.minimization import Analysis
from nerode.steps.base_diagram import BaseDiagram
from nerode.steps.pair_table import Explanation, after_round, round_bound
from nerode.steps.scene import Cell, Grid, Row, Scene, ViewOptions
from nerode.steps.story import Chapter, Step
from nerode.steps.transition_table import MOST_SYMBOLS, on, state_cell, transition_table
from nerode.stories.kinds import Method
from nerode.stories.merging import merging_chapters
from nerode.stories.preparation import preparation_chapters
from nerode.wording import markup, phrases
from nerode.wording.class_tags import Tags, through_rounds
from nerode.wording.markup import Rich
from nerode.wording.phrases import plural, relation, spelled_count

_SPLITS_TOLD = 2


def chapters(analysis: Analysis, base: BaseDiagram, methods: Sequence[Method]) -> Iterator[Chapter]:
    """One step a round."""
    rounds = RoundSteps(base, analysis.rounds, analysis.table)
    yield from preparation_chapters(analysis, base)
    yield from rounds.chapters()
    yield from merging_chapters(analysis, base, rounds.tags[-1], methods)


class RoundSteps:
    """A step for each round. `tags[i]` are the classes before the i-th, `tags[i + 1]` after."""

    def __init__(self, base: BaseDiagram, rounds: Sequence[Round], table: Table) -> None:
        self.base, self.machine, self.rounds, self.table = base, base.machine, rounds, table
        self.tags = through_rounds(base.tags, [rounds[0].before, *(r.partition for r in rounds)])

    def chapters(self) -> Iterator[Chapter]:
        for place, round_ in enumerate(self.rounds):
            number = round_.number
            yield Chapter.of(
                f"round-{number}", f"Round {number}", partial(self.step, place), "round"
            )

    def step(self, place: int) -> Step:
        round_, is_last = self.rounds[place], place == len(self.rounds) - 1
        before, after = self.tags[place : place + 2]

        def show(view: ViewOptions) -> Scene:
            figure = self.base.coloured(after, relation(self.machine, round_.number))
            pair_table = after_round(self.table, round_.number, finished=is_last)
            working = round_working(self.machine, round_, before, after)
            default = (
                Explanation(figure, round_bound(self.table)) if is_last else _first_parted(round_)
            )
            return pair_table.scene(self.base, view, figure, working, default=default)

        if round_.number == 0:
            headline, sentence = _round_zero(self.machine, round_.partition, after)
        elif is_last:
            headline, sentence = _last_round(self.machine, round_.number)
        else:
            headline, sentence = _splits(self.machine, round_, before)
        return Step(f"Round {round_.number}: {headline}", sentence, show)


def _first_parted(round_: Round) -> Pair | None:
    if round_.number == 0:
        parts = round_.partition.classes
    else:
        parts = round_.splits[0].parts if round_.splits else ()
    return (parts[0][0], parts[1][0]) if len(parts) > 1 else None


def _round_zero(machine: Deterministic, classes: Partition, tags: Tags) -> tuple[str, Rich]:
    def tag(members: Class) -> Rich:
        return markup.tag(tags[members[0]])

    if not isinstance(machine, DFA):
        shown = (f"{tag(c)} shows {markup.strong(str(machine.observation(c[0])))}" for c in classes)
        seen = "Before any symbol is read, only a state's own output can be seen"
        return "group by output", f"{seen}: class {phrases.listing(shown)}."
    if len(classes) == 1:
        sentence = (
            "Before any symbol is read, nothing tells two states apart, so there is one class."
        )
        return f"every state {'accepts' if machine.accepting else 'rejects'}", sentence
    yes, no = sorted(classes, key=lambda members: members[0] not in machine.accepting)
    accepted, rejected = (f"{phrases.states(c)}, class {tag(c)}" for c in (yes, no))
    sentence = (
        f"The empty word {markup.EMPTY} is accepted from {accepted}, and rejected from {rejected}."
    )
    return "accepting or not", sentence


def _last_round(machine: Deterministic, number: int) -> tuple[str, Rich]:
    sentence = (
        f"{relation(machine, number)} equals {relation(machine, number - 1)}, "
        "and a round reads only the one before it, so none will ever split: "
        "the states of a class are equivalent."
    )
    return "nothing splits, so we stop", sentence


def _splits(machine: Deterministic, round_: Round, before: Tags) -> tuple[str, Rich]:
    if not round_.splits:
        sentence = "States that start together all have the same row of outputs."
        return "the outputs split nothing", sentence
    sentence = " ".join(
        _why(machine, round_, split, before) for split in round_.splits[:_SPLITS_TOLD]
    )
    if untold := round_.splits[_SPLITS_TOLD:]:
        sentence += f" The table shows {spelled_count(len(untold), 'more split')}."
    if is_by_outputs(machine, round_):
        return f"the outputs make {spelled_count(len(round_.partition), 'class')}", sentence
    return phrases.subject(len(round_.splits), "class", "splits", "split"), sentence


def _why(machine: Deterministic, round_: Round, split: Split, before: Tags) -> Rich:
    """What the first deciding symbol does to the states of a class."""
    symbol, column = split.symbols[0], machine.alphabet.index(split.symbols[0])
    groups = Partition.by(split.whole, lambda state: round_.working[state][column]).classes
    outputs_differ = len({machine.output(state, symbol) for state in split.whole}) > 1

    def fate(group: Class, noun: str = "") -> Rich:
        who, size = phrases.states(group, 4), len(group)
        target, output = machine.delta(group[0], symbol), machine.output(group[0], symbol)
        if target is None or output is None:
            return f"{who} {plural(size, 'has', 'have')} no transition"
        if outputs_differ and shows_outputs(machine, round_):
            return f"{who} {plural(size, 'writes', 'write')} {markup.strong(output)}"
        return f"{who} {plural(size, 'goes', 'go')} to {noun}{markup.tag(before[target])}"

    first = f"{plural(len(groups[0]), 'state')} {fate(groups[0], 'class ')}"
    sentence = f"On {markup.strong(symbol)}, {first} but {phrases.listing(map(fate, groups[1:3]))}"
    if len(split.parts) == len(groups):
        return f"{sentence}."
    if len(split.symbols) == 2:
        return f"{sentence}; {markup.strong(split.symbols[1])} parts them further."
    return f"{sentence}; other symbols part them further."


def is_by_outputs(machine: Deterministic, round_: Round) -> bool:
    """Whether the round has no earlier classes to go by."""
    return round_.number == machine.first_round and len(round_.before) == 1


def shows_outputs(machine: Deterministic, round_: Round) -> bool:
    """Whether outputs can split a class, as they can only in a Mealy machine's first round."""
    return isinstance(machine, Mealy) and round_.number == 1


def round_working(machine: Deterministic, round_: Round, before: Tags, after: Tags) -> Grid:
    """The states are grouped by their old class, and what splits one is lit."""
    if round_.number == 0:
        return _first_classes(machine, round_, after)
    tagged, symbols = not is_by_outputs(machine, round_), machine.alphabet[:MOST_SYMBOLS]
    deciding = {split.whole: split.symbols for split in round_.splits}

    def transition(state: State, symbol: Symbol, members: Class) -> Cell:
        style = "lit" if symbol in deciding.get(members, ()) else ""
        target = machine.delta(state, symbol)
        if target is None:
            return Cell("–", style)
        text = markup.state(target)
        if tagged:
            text += f"\u00a0{markup.tag(before[target])}"
        if shows_outputs(machine, round_):
            text += f" / {markup.strong(machine.output(state, symbol) or '')}"
        return Cell(text, style)

    def rows(members: Class) -> Iterator[Row]:
        old, style = Cell(markup.tag(before[members[0]]), about=members), "first"
        for state in sorted(members, key=round_.partition.number):
            new = Cell(markup.tag(after[state]), about=round_.partition.class_of(state))
            cells = (
                state_cell(machine, state),
                *(transition(state, a, members) for a in symbols),
                new,
            )
            yield Row((old, *cells) if tagged else cells, style, (state,))
            old, style = Cell(""), ""

    head = ["state", *map(on, symbols), relation(machine, round_.number)]
    if tagged:
        is_first = round_.number == machine.first_round
        head.insert(0, "first" if is_first else relation(machine, round_.number - 1))
    classes = sorted(round_.before, key=lambda members: before[members[0]].number)
    body = tuple(row for members in classes for row in rows(members))
    same = "name the same classes" if tagged else "show the same outputs"
    note = f"States stay together when their rows {same}."
    if len(machine.alphabet) > MOST_SYMBOLS:
        note += f" Only the first {MOST_SYMBOLS} symbols are shown."
    return Grid("Where each state goes", tuple(head), body, note, style="grouped")


def _first_classes(machine: Deterministic, round_: Round, tags: Tags) -> Grid:
    grid = transition_table(
        machine,
        "The first classes",
        rows=[state for members in round_.partition for state in members],
        styles={members[0]: "first" for members in round_.partition},
        after={relation(machine, 0): lambda state: markup.tag(tags[state])},
    )
    return replace(grid, style="grouped")


def _working(analysis: Analysis, with_steps: bool) -> dict[str, object]:
    data: dict[str, object] = {"classes": analysis.classes.classes}
    if with_steps:
        data["rounds"] = [round_.partition.classes for round_ in analysis.rounds]
    return data


METHOD = Method(
    "Rounds",
    chapters,
    cost=lambda analysis: costs.rounds_cost(analysis.machine, analysis.rounds),
    bound="kn²",
    working=_working,
)
