"""Working that was done on paper: a finished table, or all the rounds, checked at once."""

import re
from dataclasses import replace
from functools import partial

from automata.cached import cached_attribute
from automata.minimization.pairs import Pair, Pairs, Table
from automata.minimization.partition import Partition
from automata.minimization.preparation import restrict
from automata.minimization.table_filling import fill_table
from nerode.analysis.minimization import Analysis
from nerode.errors import RefusalError
from nerode.formats.typed_classes import read_classes
from nerode.practice import misconceptions, pair_feedback
from nerode.practice.answer_table import is_marked, triangle
from nerode.practice.exercises.fill_table import FillRound
from nerode.practice.exercises.refine import Grouping
from nerode.practice.task import Answer, Feedback, Hints, MachineTask, Task, mistakes_in
from nerode.steps.base_diagram import BaseDiagram, changes_made
from nerode.steps.scene import Cell, Control, Grid, Row
from nerode.steps.transition_table import transition_table
from nerode.wording import markup, phrases

_DEAD_NAMES = re.compile(r"\b(dead|trap|sink)\b|[Øøφϕ]", re.I)
_THE_SAME_AGAIN = re.compile(r"\s*(?P<sign>[^\s\d₀-₉=]{1,3})[\d₀-₉]+\s*=\s*(?P=sign)[\d₀-₉]+\s*")
"""P2 = P1."""


def own_table(analysis: Analysis, base: BaseDiagram) -> list[Task]:
    return [FinishedTable(analysis, base)]


def own_rounds(analysis: Analysis, base: BaseDiagram) -> list[Task]:
    return [FinishedRounds(analysis, base)]


def _how_it_was_prepared(analysis: Analysis) -> str:
    optional = (
        " If your working has no such dead state, ignore it." if analysis.preparation.dead else ""
    )
    return changes_made(analysis) + optional


class FinishedTable(MachineTask):
    """If no cell of the dead state is marked, the student's course does without it."""

    label, headline = "Your table", "Check your finished table"
    wording = FillRound.wording._replace(
        lead_together="to one state, or to two that no word tells apart"
    )

    def __init__(self, analysis: Analysis, base: BaseDiagram) -> None:
        super().__init__(analysis, base)
        self.table = analysis.table
        self.sentence = f"Mark each cell that you marked on paper.{_how_it_was_prepared(analysis)}"

    def grids(self, answer: Answer, feedback: Feedback | None) -> tuple[Grid, ...]:
        table = triangle(self.table, lambda _: False, answer, feedback, witnesses=False)
        return transition_table(self.machine), table

    def _marked(self, answer: Answer) -> set[Pair]:
        marked = {pair for pair in Pairs(self.machine) if is_marked(self.table, answer, pair)}
        if any(self.base.dead in pair for pair in marked):
            return marked
        return marked | {pair for pair in self.table.marks if self.base.dead in pair}

    def _earliest(self, marked: set[Pair]) -> Pair | None:
        return pair_feedback.first_fault(
            self.analysis, len(self.machine.states), marked.__contains__
        )

    def mark(self, answer: Answer) -> Feedback:
        marked = self._marked(answer)
        pair = self._earliest(marked)
        if pair is None:
            return Feedback(True, "Every cell of your table is right.")
        name = misconceptions.behind_table(self.analysis, marked)
        if pair in marked:
            number, when = len(self.machine.states), "No mark is missing, but some are too many."
        else:
            number = self.table.marks[pair].length
            when = f"The earliest mistake is in round {number}."
        feedback = pair_feedback.judged(self.analysis, pair, number, self.wording, name)
        remaining = mistakes_in(len(marked ^ self.table.marks.keys()), "cell")
        return replace(feedback, text=f"{when} {feedback.text}", remaining=remaining)

    def hints(self, answer: Answer) -> Hints:
        pair = self._earliest(self._marked(answer))
        return pair_feedback.table_hints(self.analysis, pair)


class FinishedRounds(MachineTask):
    """The field `rounds` has a line for each."""

    label, headline = "Your rounds", "Check your rounds"

    def __init__(self, analysis: Analysis, base: BaseDiagram) -> None:
        super().__init__(analysis, base)
        self.sentence = (
            f"Type the classes of each round on a line, from round {self.machine.first_round} to "
            f"the one at which you stopped.{_how_it_was_prepared(analysis)}"
        )

    def grids(self, answer: Answer, feedback: Feedback | None) -> tuple[Grid, ...]:
        box = Control("lines", "rounds", "Your rounds", answer.get("rounds", ""))
        names = self.machine.states
        sample = " ".join(phrases.state_set(some) for some in (names[:2], names[2:3]) if some)
        note = f"Write a round as {sample} …, or put | between its classes."
        if self.base.dead:
            note += f" For {markup.state(self.base.dead)}, you can type {markup.literal('dead')}."
        return transition_table(self.machine), Grid(
            "Your rounds", (), (Row((Cell("", controls=(box,)),)),), note, style="typed"
        )

    def _rounds(self, answer: Answer) -> dict[int, Partition]:
        """Each round by its number. All the states in one class, before the first, is no round."""
        dead, rounds = self.base.dead, list[Partition]()
        known = dict.fromkeys((*self.analysis.given.states, *self.machine.states))
        for place, line in enumerate(answer.get("rounds", "").splitlines(), 1):
            if dead and not any(map(_DEAD_NAMES.search, known.keys() - {dead})):
                line = _DEAD_NAMES.sub(dead, line)
            if rounds and _THE_SAME_AGAIN.fullmatch(line) and not self._lists_states(line):
                rounds.append(rounds[-1])
            elif line.strip():
                needed = [state for state in self.machine.states if state != dead]
                rounds.append(read_classes(line, list(known), needed, place))
        if not rounds:
            raise RefusalError("type at least one round")
        first = self.analysis.rounds[0].partition
        should_be = {first.number(p) for p in next(iter(rounds[0])) if p in self.machine.states}
        if rounds[1:] and len(rounds[0]) == 1 < len(should_be):
            del rounds[0]
        return dict(enumerate(rounds, self.machine.first_round))

    def _lists_states(self, line: str) -> bool:
        return line.rpartition("=")[2].strip() in self.machine.states

    @cached_attribute
    def _without_the_dead_state(self) -> Table:
        """There a missing transition is an outcome of its own, which can part two states sooner."""
        return fill_table(restrict(self.machine, set(self.machine.states) - {self.base.dead}))

    def _parted(self, classes: Partition, number: int, pair: Pair) -> bool:
        """What the student left out, or split early for a missing transition, is taken as right."""
        listed = {state for members in classes for state in members}
        mark = self.analysis.table.marks.get(pair)
        should_be = mark is not None and mark.length <= number
        if not listed.issuperset(pair):
            return should_be
        is_parted = classes.number(pair[0]) != classes.number(pair[1])
        if is_parted and mark and self.base.dead not in {None, *listed}:
            return should_be or self._without_the_dead_state.marks[pair].length > number
        return is_parted

    def _fault(self, classes: Partition, number: int) -> Pair | None:
        parted = partial(self._parted, classes, number)
        return pair_feedback.first_fault(self.analysis, number, parted)

    def mark(self, answer: Answer) -> Feedback:
        try:
            rounds = self._rounds(answer)
        except RefusalError as refusal:
            return Feedback.unreadable("That", refusal)
        faults = {k: pair for k, classes in rounds.items() if (pair := self._fault(classes, k))}
        for number, pair in faults.items():
            parted = {p for p in Pairs(self.machine) if self._parted(rounds[number], number, p)}
            name = misconceptions.behind_round(self.analysis, number, parted)
            feedback = pair_feedback.judged(self.analysis, pair, number, Grouping.wording, name)
            text = f"The earliest mistake is in round {number}. {feedback.text}"
            targets = (self.machine.delta(p, a) for p in pair for a in self.machine.alphabet)
            if number and self.base.dead and self.base.dead in targets:
                text += f" A missing transition leads to {markup.state(self.base.dead)}."
            return replace(feedback, text=text, remaining=mistakes_in(len(faults), "round"))
        text = "Every round is right, and the last has the final classes."
        listed = {state for classes in rounds.values() for members in classes for state in members}
        if lost := [
            p for p in self.analysis.given.states if p in listed - set(self.machine.states)
        ]:
            text += f" No word reaches {phrases.states(lost)}, "
            text += "so your classes for that were not checked."
        return self._stopped_early(rounds[max(rounds)]) or Feedback(True, text)

    def _stopped_early(self, last: Partition) -> Feedback | None:
        pair = self._fault(last, len(self.machine.states))
        if pair is None:
            return None
        number = self.analysis.table.marks[pair].length
        name = misconceptions.stopping_before(self.analysis, number)
        wording = Grouping.wording._replace(kept=Grouping.wording.stopped)
        feedback = pair_feedback.judged(self.analysis, pair, number, wording, name)
        text = f"Your rounds are right as far as they go. {feedback.text}"
        return replace(feedback, text=text, remaining="at least 1 round is missing")

    def hints(self, answer: Answer) -> Hints:
        told = (
            f"Round {each.number}: {' '.join(phrases.state_set(c, 20) for c in each.partition)}."
            for each in self.analysis.rounds
        )
        whole, feedback = " ".join(told), self.mark(answer)
        if feedback.right is None:
            first = "Begin by grouping the states that you cannot tell apart at a glance."
            return Hints(first, "Then split each class by where each symbol leads.", whole)
        pair = feedback.cell
        number = self.analysis.table.marks[pair].length if feedback.word is not None and pair else 1
        hints = pair_feedback.pair_hints(self.analysis, pair, number, whole)
        if pair and feedback.word is None:
            return hints._replace(symbol="Try each symbol in turn: you separated them too soon.")
        return hints
