"""The story of refinement in rounds."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from automata import DFA, Mealy
from automata.machines.deterministic import Deterministic, State, Symbol
from automata.minimization.pairs import Pair, Table
from automata.minimization.partition import Class, Partition
from automata.minimization.rounds import Round, Split
from nerode.analysis.minimization import Work
from nerode.steps.base_diagram import Stage
from nerode.steps.pair_table import Focus, after_round, round_bound
from nerode.steps.scene import Cell, Grid, Row, Scene, View
from nerode.steps.story import Chapter, Step
from nerode.steps.transition_table import MOST_SYMBOLS, move_grid, on, state_cell
from nerode.stories.merging import ending
from nerode.stories.preparation import opening
from nerode.wording import markup, phrases
from nerode.wording.class_tags import Tags, through_rounds
from nerode.wording.markup import Rich
from nerode.wording.phrases import plural, relation, spelled_count

_SPLITS_TOLD = 2


def chapters(work: Work, stage: Stage) -> Iterator[Chapter]:
    """One step a round."""
    rounds = RoundSteps(stage, work.rounds, work.table)
    yield from opening(work, stage)
    yield from rounds.chapters()
    yield from ending(work, stage, rounds.tags[-1])


class RoundSteps:
    """`tags[i]` are the classes before the i-th round told, and `tags[i + 1]` those after it."""

    def __init__(self, stage: Stage, rounds: Sequence[Round], table: Table) -> None:
        self.stage, self.machine, self.rounds, self.table = stage, stage.machine, rounds, table
        self.tags = through_rounds(stage.tags, [rounds[0].before, *(r.partition for r in rounds)])

    def chapters(self) -> Iterator[Chapter]:
        for place, told in enumerate(self.rounds):
            number = told.number
            yield Chapter.of(f"round-{number}", f"Round {number}", partial(self.step, place))

    def step(self, place: int) -> Step:
        told, is_last = self.rounds[place], place == len(self.rounds) - 1
        before, after = self.tags[place : place + 2]

        def show(view: View) -> Scene:
            figure = self.stage.coloured(after, relation(self.machine, told.number))
            board = after_round(self.table, told.number, finished=is_last)
            working = round_working(self.machine, told, before, after)
            default = Focus(figure, round_bound(self.table)) if is_last else _first_parted(told)
            return board.scene(self.stage, view, figure, working, default=default)

        if told.number == 0:
            headline, sentence = _round_zero(self.machine, told.partition, after)
        elif is_last:
            headline, sentence = _last_round(self.machine, told.number)
        else:
            headline, sentence = _splits(self.machine, told, before)
        return Step(f"Round {told.number}: {headline}", sentence, show)


def _first_parted(told: Round) -> Pair | None:
    if told.number == 0:
        parts = told.partition.classes
    else:
        parts = told.splits[0].parts if told.splits else ()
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


def _splits(machine: Deterministic, told: Round, before: Tags) -> tuple[str, Rich]:
    if not told.splits:
        sentence = "States that start together all have the same row of outputs."
        return "the outputs split nothing", sentence
    sentence = " ".join(_why(machine, told, split, before) for split in told.splits[:_SPLITS_TOLD])
    if untold := told.splits[_SPLITS_TOLD:]:
        sentence += f" The table shows {spelled_count(len(untold), 'more split')}."
    if is_by_outputs(machine, told):
        return f"the outputs make {spelled_count(len(told.partition), 'class')}", sentence
    return phrases.subject(len(told.splits), "class", "splits", "split"), sentence


def _why(machine: Deterministic, told: Round, split: Split, before: Tags) -> Rich:
    """What the first deciding symbol does to the states of a class."""
    symbol, column = split.symbols[0], machine.alphabet.index(split.symbols[0])
    groups = Partition.by(split.whole, lambda state: told.working[state][column]).classes
    outputs_differ = len({machine.output(state, symbol) for state in split.whole}) > 1

    def fate(group: Class, noun: str = "") -> Rich:
        who, size = phrases.states(group, 4), len(group)
        target, output = machine.move(group[0], symbol), machine.output(group[0], symbol)
        if target is None or output is None:
            return f"{who} {plural(size, 'has', 'have')} no move"
        if outputs_differ and shows_outputs(machine, told):
            return f"{who} {plural(size, 'writes', 'write')} {markup.strong(output)}"
        return f"{who} {plural(size, 'goes', 'go')} to {noun}{markup.tag(before[target])}"

    first = f"{plural(len(groups[0]), 'state')} {fate(groups[0], 'class ')}"
    sentence = f"On {markup.strong(symbol)}, {first} but {phrases.listing(map(fate, groups[1:3]))}"
    if len(split.parts) == len(groups):
        return f"{sentence}."
    if len(split.symbols) == 2:
        return f"{sentence}; {markup.strong(split.symbols[1])} parts them further."
    return f"{sentence}; other symbols part them further."


def is_by_outputs(machine: Deterministic, told: Round) -> bool:
    """Whether the round has no earlier classes to go by."""
    return told.number == machine.first_round and len(told.before) == 1


def shows_outputs(machine: Deterministic, told: Round) -> bool:
    """After its first round, the states of a Mealy machine's class all write the same."""
    return isinstance(machine, Mealy) and told.number == 1


def round_working(machine: Deterministic, told: Round, before: Tags, after: Tags) -> Grid:
    """The states are grouped by their old class, and what splits one is lit."""
    if told.number == 0:
        return _first_classes(machine, told, after)
    tagged, symbols = not is_by_outputs(machine, told), machine.alphabet[:MOST_SYMBOLS]
    deciding = {split.whole: split.symbols for split in told.splits}

    def move(state: State, symbol: Symbol, members: Class) -> Cell:
        style = "lit" if symbol in deciding.get(members, ()) else ""
        target = machine.move(state, symbol)
        if target is None:
            return Cell("–", style)
        text = markup.state(target)
        if tagged:
            text += f"\u00a0{markup.tag(before[target])}"
        if shows_outputs(machine, told):
            text += f" / {markup.strong(machine.output(state, symbol) or '')}"
        return Cell(text, style)

    def rows(members: Class) -> Iterator[Row]:
        old, style = Cell(markup.tag(before[members[0]]), about=members), "first"
        for state in sorted(members, key=told.partition.number):
            new = Cell(markup.tag(after[state]), about=told.partition.class_of(state))
            cells = (state_cell(machine, state), *(move(state, a, members) for a in symbols), new)
            yield Row((old, *cells) if tagged else cells, style, (state,))
            old, style = Cell(""), ""

    head = ["state", *map(on, symbols), relation(machine, told.number)]
    if tagged:
        is_first = told.number == machine.first_round
        head.insert(0, "first" if is_first else relation(machine, told.number - 1))
    classes = sorted(told.before, key=lambda members: before[members[0]].number)
    body = tuple(row for members in classes for row in rows(members))
    same = "name the same classes" if tagged else "show the same outputs"
    note = f"States stay together when their rows {same}."
    if len(machine.alphabet) > MOST_SYMBOLS:
        note += f" Only the first {MOST_SYMBOLS} symbols are shown."
    return Grid("Where each state goes", tuple(head), body, note, style="grouped")


def _first_classes(machine: Deterministic, told: Round, tags: Tags) -> Grid:
    grid = move_grid(
        machine,
        "The first classes",
        rows=[state for members in told.partition for state in members],
        styles={members[0]: "first" for members in told.partition},
        after={relation(machine, 0): lambda state: markup.tag(tags[state])},
    )
    return replace(grid, style="grouped")
