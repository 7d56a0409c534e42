"""The story of refinement in rounds."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from automata import DFA, Mealy
from automata.machines import Deterministic, State, Symbol
from automata.pairs import Table
from automata.partition import Partition
from automata.refinement import Round, Split
from nerode.diagram.graph import visible
from nerode.teaching import phrases, rich
from nerode.teaching.board import after_round
from nerode.teaching.ending import ending
from nerode.teaching.move_grid import MOST_SYMBOLS, move_grid, on, state_cell
from nerode.teaching.opening import opening
from nerode.teaching.phrases import plural, relation, spelled_count
from nerode.teaching.rich import Rich
from nerode.teaching.scene import Aside, Cell, Grid, Row, Scene, View
from nerode.teaching.stage import Stage
from nerode.teaching.story import Chapter, Step
from nerode.teaching.tags import Tags, through_rounds
from nerode.teaching.work import Work

_SPLITS_TOLD = 2


def by_rounds(work: Work, stage: Stage) -> Iterator[Chapter]:
    """One step a round."""
    rounds = RoundSteps(stage, work.rounds, work.table)
    yield from opening(work, stage)
    yield from rounds.chapters()
    yield from ending(work, stage, rounds.tags[-1], work.table)


def bound(table: Table) -> Aside:
    """How late the last split could have come, beside when it came."""
    machine, size = table.machine, len(table.machine.states)
    if size < 2:
        return Aside("How many rounds?", ("With one state there is nothing to split.",))
    less = 2 if isinstance(machine, DFA) else 1
    longest = max((mark.length for mark in table.marks.values()), default=None)
    here = "Here no class ever split."
    if longest is not None:
        here = (
            f"Here it came in round {longest}, and the longest witness has "
            f"{phrases.count(longest, 'symbol')}."
        )
    rule = (
        f"Each round that splits adds a class. So with n = {size} states the last split comes by "
        f"round n − {less} = {size - less}, and no shortest witness is longer."
    )
    return Aside("How many rounds can it take?", (f"{rule} {here}",))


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
        told, last = self.rounds[place], place == len(self.rounds) - 1
        name = relation(self.machine, told.number)
        if told.number == 0:
            headline, sentence = _round_zero(self.machine, told.partition, self.tags[1])
        elif last:
            headline = "nothing splits, so we stop"
            sentence = (
                f"{name} equals {relation(self.machine, told.number - 1)}, and a round reads only "
                "the "
                "one before it, so none will ever split: the states of a class are equivalent."
            )
        elif not told.splits:
            headline, sentence = (
                "the outputs split nothing",
                "States that start together all have the same row of outputs.",
            )
        else:
            splits = len(told.splits)
            headline = f"{spelled_count(splits, 'class')} {plural(splits, 'splits', 'split')}"
            if self._is_by_outputs(told):
                headline = f"the outputs make {spelled_count(len(told.partition), 'class')}"
            sentence = " ".join(self._why(place, split) for split in told.splits[:_SPLITS_TOLD])
            if splits > _SPLITS_TOLD:
                sentence += (
                    f" The table shows {spelled_count(splits - _SPLITS_TOLD, 'more split')}."
                )

        def show(view: View) -> Scene:
            board = after_round(self.table, told.number, finished=last)
            figure = self.stage.coloured(self.tags[place + 1], name)
            parts = (
                told.splits[0].parts if told.splits else told.partition.classes * (told.number == 0)
            )
            pair = (parts[0][0], parts[1][0]) if len(parts) > 1 else None
            default = (figure, bound(self.table)) if last else pair
            return board.scene(self.stage, view, figure, self._working(place), default=default)

        return Step(f"Round {told.number}: {headline}", sentence, show)

    def _is_by_outputs(self, told: Round) -> bool:
        return told.number == self.machine.first_round and len(told.before) == 1

    def _why(self, place: int, split: Split) -> Rich:
        told, symbol = self.rounds[place], split.symbols[0]
        column = self.machine.alphabet.index(symbol)
        groups = Partition.by(split.whole, lambda state: told.working[state][column]).classes
        outputs = len({self.machine.output(state, symbol) for state in split.whole}) > 1

        def clause(group: tuple[State, ...], first: bool) -> Rich:
            target, size = self.machine.move(group[0], symbol), len(group)
            who = f"{plural(size, 'state')} " * first + phrases.states(group, 4)
            if target is None:
                return f"{who} {plural(size, 'has', 'have')} no move"
            if outputs and isinstance(self.machine, Mealy) and told.number == 1:
                output = rich.strong(self.machine.output(group[0], symbol) or "")
                return f"{who} {plural(size, 'writes', 'write')} {output}"
            where = "class " * first + rich.tag(self.tags[place][target])
            return f"{who} {plural(size, 'goes', 'go')} to {where}"

        others = phrases.listing([clause(group, False) for group in groups[1:3]])
        further = len(split.parts) > len(groups)
        also = (
            f"{rich.strong(split.symbols[-1])} parts"
            if len(split.symbols) == 2
            else "other symbols part"
        )
        more = f"; {also} them further"
        return f"On {rich.strong(symbol)}, {clause(groups[0], True)} but {others}{more * further}."

    def _working(self, place: int) -> Grid:
        told, machine = self.rounds[place], self.machine
        before, after = self.tags[place], self.tags[place + 1]
        name = relation(machine, told.number)
        if told.number == 0:
            order = [state for members in told.partition for state in members]
            firsts = {members[0]: "first" for members in told.partition}
            grid = move_grid(
                machine,
                "The first classes",
                rows=order,
                styles=firsts,
                after={name: lambda p: rich.tag(after[p])},
            )
            return replace(grid, style="grouped")
        tagged, symbols = not self._is_by_outputs(told), machine.alphabet[:MOST_SYMBOLS]
        deciding = {split.whole: split.symbols for split in told.splits}

        def move(state: State, symbol: Symbol, lit: bool) -> Cell:
            target = machine.move(state, symbol)
            text = "–" if target is None else rich.state(target)
            if target is not None and tagged:
                text += f"\u00a0{rich.tag(before[target])}"
            if target is not None and isinstance(machine, Mealy) and told.number == 1:
                text += f" / {rich.strong(visible(machine.output(state, symbol) or ''))}"
            return Cell(text, "lit" * lit)

        def rows() -> Iterator[Row]:
            for members in sorted(told.before, key=lambda members: before[members[0]].number):
                for state in sorted(members, key=told.partition.number):
                    first = state == members[0]
                    old = [Cell(rich.tag(before[state]) * first, about=members * first)] * tagged
                    moves = (move(state, a, a in deciding.get(members, ())) for a in symbols)
                    new = Cell(rich.tag(after[state]), about=told.partition.class_of(state))
                    yield Row(
                        (*old, state_cell(machine, state), *moves, new), "first" * first, (state,)
                    )

        old_name = relation(machine, told.number - 1) if place else "start"
        head = (*[old_name] * tagged, "state", *map(on, symbols), name)
        same = "name the same classes" if tagged else "show the same outputs"
        return Grid(
            "Where each state goes",
            head,
            tuple(rows()),
            f"States stay together when their rows {same}.",
            style="grouped",
        )


def _round_zero(machine: Deterministic, classes: Partition, tags: Tags) -> tuple[str, Rich]:
    if not isinstance(machine, DFA):
        shown = (
            f"{rich.tag(tags[c[0]])} shows {rich.strong(str(machine.observation(c[0])))}"
            for c in classes
        )
        return (
            "group by output",
            "Before any symbol is read, only a state's own output can be seen: "
            f"class {phrases.listing(shown)}.",
        )
    if len(classes) == 1:
        verb = "accepts" if machine.accepting else "rejects"
        return (
            f"every state {verb}",
            "Before any symbol is read, nothing tells two states apart, so there is one class.",
        )
    yes, no = sorted(classes, key=lambda members: members[0] not in machine.accepting)
    return "accepting or not", (
        f"The empty word {rich.strong('')} is accepted from {phrases.states(yes)}, class "
        f"{rich.tag(tags[yes[0]])}, "
        f"and rejected from {phrases.states(no)}, class {rich.tag(tags[no[0]])}."
    )
