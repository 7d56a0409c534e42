"""Merge: build the minimal machine from your own table. A wrong table shows up as a conflict."""

from collections.abc import Callable, Iterator
from itertools import permutations

from automata import NFA
from automata.machines import State
from automata.pairs import Pair, Pairs
from automata.partition import Partition
from nerode.diagram.figure import Figure
from nerode.diagram.graph import Graph
from nerode.teaching import phrases, rich
from nerode.teaching.move_grid import move_grid, on
from nerode.teaching.phrases import state_set
from nerode.teaching.practice import pair_faults
from nerode.teaching.practice.task import Answer, Hints, Remark, Task
from nerode.teaching.practice.triangle import is_marked, triangle
from nerode.teaching.scene import Cell, Control, Grid, Row
from nerode.teaching.stage import Stage, changes_made, ringed
from nerode.teaching.tags import by_number
from nerode.teaching.work import Work


def merge(work: Work, stage: Stage) -> list[Task]:
    """The table, and then the machine."""
    return [OwnTable(work, stage), Building(work, stage)]


class OwnTable(Task):
    """The whole table at once. It is judged by what merging its blank cells would do."""

    label, headline = "Your table", "Mark every pair that differs"

    def __init__(self, work: Work, stage: Stage) -> None:
        super().__init__(work, stage)
        self.pairs = Pairs(self.machine)
        self.sentence = (
            "Fill in the whole table. "
            f"The states of each blank cell will then be merged.{changes_made(work)}"
        )

    def grids(self, answer: Answer, remark: Remark | None) -> tuple[Grid, ...]:
        return move_grid(self.machine), triangle(
            self.work.table, lambda _: False, answer, remark, witnesses=False
        )

    def mark(self, answer: Answer) -> Remark:
        def blank(p: State, q: State) -> bool:
            return p == q or not is_marked(self.work.table, answer, self.pairs.of(p, q))

        fault = next(self._faults(blank), None)
        return fault or Remark(
            True,
            "Right: your table merges without conflict into "
            f"{phrases.spelled_count(len(self.work.classes), 'class')}, and no more can merge.",
        )

    def _blame(self, marked: Pair, *blanks: Pair) -> tuple[Pair, str]:
        """These cells cannot all be right. Give one that is truly wrong."""
        if missed := [pair for pair in blanks if pair in self.work.table.marks]:
            return missed[0], f"The cell {phrases.pair(missed[0])} needs a mark."
        return marked, f"The mark in {phrases.pair(marked)} is one too many."

    def _faults(self, blank: Callable[[State, State], bool]) -> Iterator[Remark]:
        machine, of = self.machine, self.pairs.of
        for pair in self.pairs.evident_marks():
            if blank(*pair):
                yes, no = sorted(pair, key=lambda state: state not in machine.accepting)
                text = (
                    f"A conflict: {rich.state(yes)} accepts and {rich.state(no)} rejects, so "
                    "merged they would have to do both."
                )
                yield Remark(
                    False, text, pair_faults.misconception(self.work, pair), pair, (), cell=pair
                )
        for p, q, r in permutations(machine.states, 3):
            if blank(p, q) and blank(q, r) and not blank(p, r):
                cell, advice = self._blame(of(p, r), of(p, q), of(q, r))
                text = (
                    f"A conflict: {phrases.pair(of(p, q))} and {phrases.pair(of(q, r))} are "
                    "blank, so all three states merge; "
                    f"yet {phrases.pair(of(p, r))} is marked. Blank cells must be transitive. "
                    f"{advice}"
                )
                yield Remark(False, text, "", (q, p, r), cell=cell)
        classes = Partition.by(
            machine.states, lambda q: next(p for p in machine.states if blank(p, q))
        )
        yield from self._moves_that_disagree(classes)
        for p, q in self.pairs:
            if not blank(p, q) and (p, q) not in self.work.table.marks:
                both = [classes.class_of(state) for state in (p, q)]
                text = (
                    f"There is no conflict, but {state_set(both[0])} and {state_set(both[1])} "
                    "could still merge: "
                    f"no word tells them apart. The mark in {phrases.pair((p, q))} is one too many."
                )
                figure = ringed(self._merged(classes), both[0][:1], both[1][:1])
                yield Remark(False, text, "", (p, q), cell=(p, q), figure=figure)

    def _moves_that_disagree(self, classes: Partition) -> Iterator[Remark]:
        for pair in self.pairs:
            for symbol in self.machine.alphabet * (pair[1] in classes.class_of(pair[0])):
                targets = [classes.class_of(str(self.machine.move(p, symbol))) for p in pair]
                if targets[0] != targets[1] and (successor := self.pairs.successor(pair, symbol)):
                    source, (cell, advice) = classes.class_of(pair[0]), self._blame(successor, pair)
                    text = (
                        f"A conflict: the merged state {state_set(source)} has two moves on "
                        f"{rich.strong(symbol)}, "
                        f"to {state_set(targets[0])} and to {state_set(targets[1])}. {advice}"
                    )
                    figure = ringed(self._merged(classes), source[:1]).marking(
                        *({(source[0], t[0])} for t in targets)
                    )
                    name = pair_faults.misconception(self.work, pair) if cell == pair else ""
                    yield Remark(
                        False, text, name, pair, symbols=(symbol,), cell=cell, figure=figure
                    )

    def _merged(self, classes: Partition) -> Figure:
        """With a wrong table the result need not be deterministic."""
        machine, members = self.machine, {each[0]: each for each in classes}
        name = {state: each[0] for each in classes for state in each}
        merged = NFA(
            states=members,
            alphabet=machine.alphabet,
            start=name[machine.start],
            accepting=machine.accepting.intersection(members),
            transitions=[(name[p], a, name[q]) for p, a, q in machine.transitions],
        )
        labels = {first: ",".join(each) for first, each in members.items()}
        return Figure(Graph.of(merged, labels=labels), "Your table, merged", members=members)

    def hints(self, answer: Answer) -> Hints:
        table, rounds = self.work.table, len(self.machine.states)
        pair = pair_faults.first_fault(self.work, rounds, lambda p: is_marked(table, answer, p))
        blanks = phrases.listing((phrases.pair(p) for p in self.pairs if p not in table.marks), 200)
        return pair_faults.pair_hints(
            self.work,
            pair,
            rounds,
            f"Mark every cell but {blanks}." if blanks else "Mark every cell.",
        )


class Building(Task):
    """The fields are `start`, f2 (the third class accepts) and d2-1 (its second move)."""

    label, headline = "The machine", "Build the minimal DFA"
    sentence = "Each class is one state. Choose the start, the accepting states and every move."

    def __init__(self, work: Work, stage: Stage) -> None:
        super().__init__(work, stage)
        self.classes, self.tags = work.classes, by_number(stage.tags, work.classes)

    def figure(self) -> Figure:
        return self.stage.coloured(self.tags)

    def grids(self, answer: Answer, remark: Remark | None) -> tuple[Grid, ...]:
        options = tuple(self.tags[members[0]].text for members in self.classes)

        def row(i: int, members: tuple[State, ...]) -> Row:
            start = Control(
                "radio",
                "start",
                f"{options[i]} is the start",
                str(i),
                answer.get("start") == str(i),
            )
            accepts = Control("checkbox", f"f{i}", f"{options[i]} accepts", on=f"f{i}" in answer)
            moves = (
                Control(
                    "select",
                    f"d{i}-{j}",
                    f"{options[i]} on {symbol}",
                    answer.get(f"d{i}-{j}", ""),
                    options=options,
                )
                for j, symbol in enumerate(self.machine.alphabet)
            )
            name = Cell(f"{rich.tag(self.tags[members[0]])} {state_set(members)}", heading=True)
            cells = (Cell("", controls=(control,)) for control in (start, accepts, *moves))
            return Row(
                (name, *cells), "current" * bool(remark and members[0] in remark.states), members
            )

        head = ("class", "start", "accepts", *map(on, self.machine.alphabet))
        return (Grid("Your machine", head, tuple(row(*each) for each in enumerate(self.classes))),)

    def _faults(self, answer: Answer) -> Iterator[Remark]:
        machine, start = self.machine, self.machine.start
        if answer.get("start") != str(self.classes.number(start)):
            yield Remark(
                False,
                f"The start must be the class of the old start state, {rich.state(start)}.",
                "",
                self.classes.class_of(start)[:1],
            )
        for i, (state, *_) in enumerate(self.classes):
            name = f"Class {rich.tag(self.tags[state])} holds {rich.state(state)}"
            if (f"f{i}" in answer) != (state in machine.accepting):
                verb = "accepts" if state in machine.accepting else "rejects"
                yield Remark(False, f"{name}, which {verb}; so the class {verb} too.", "", (state,))
            for j, symbol in enumerate(machine.alphabet):
                target, chosen = str(machine.move(state, symbol)), answer.get(f"d{i}-{j}", "")
                if chosen != self.tags[target].text:
                    yours = (
                        "That is not in the class that you chose."
                        if chosen
                        else "You have not chosen that move yet."
                    )
                    text = (
                        f"{name}, which goes to {rich.state(target)} on {rich.strong(symbol)}. "
                        f"{yours}"
                    )
                    yield Remark(
                        False,
                        text,
                        pair_faults.DEAD_STATE * (target == self.work.preparation.dead),
                        (state,),
                        (symbol,),
                    )

    def mark(self, answer: Answer) -> Remark:
        size = phrases.count(len(self.classes), "state")
        return next(
            self._faults(answer), Remark(True, f"Right: this is the minimal DFA, with {size}.")
        )

    def hints(self, answer: Answer) -> Hints:
        remark = self.mark(answer)
        if remark.right:
            return pair_faults.pair_hints(self.work, None, 0, "Your machine is the answer.")
        state = remark.states[0]
        tag, start = rich.tag(self.tags[state]), self.tags[state] == self.tags[self.machine.start]
        symbol = (
            f"Follow {rich.strong(remark.word[0])} from {rich.state(state)}."
            if remark.word
            else "No symbol is needed: does it hold the start state, and do its states accept?"
        )
        moves = (
            f"on {rich.strong(a)} goes to {rich.tag(self.tags[str(self.machine.move(state, a))])}"
            for a in self.machine.alphabet
        )
        facts = ["is the start"] * start + [
            "accepts" if state in self.machine.accepting else "rejects",
            *moves,
        ]
        return Hints(f"Look at class {tag}.", symbol, f"Class {tag} {phrases.listing(facts, 20)}.")
