"""Fill the table: mark the pairs of each round, with a witness for each if you like."""

from dataclasses import replace

from automata.pairs import Pair, Pairs
from automata.table_filling import last_round
from nerode.teaching import phrases
from nerode.teaching.move_grid import move_grid
from nerode.teaching.practice import pair_faults
from nerode.teaching.practice.refine import STOP
from nerode.teaching.practice.separate import judge_word
from nerode.teaching.practice.task import Answer, Hints, Remark, Task
from nerode.teaching.practice.triangle import is_marked, triangle, witness_in
from nerode.teaching.scene import Grid
from nerode.teaching.stage import Stage, changes_made
from nerode.teaching.work import Work


def fill(work: Work, stage: Stage) -> list[Task]:
    """One task a round."""
    numbers = range(work.machine.first_round, last_round(work.table) + 1)
    return [Marking(work, stage, number) for number in numbers]


class Marking(Task):
    """The field `witnesses` shows the box for a witness in each cell."""

    def __init__(self, work: Work, stage: Stage, number: int) -> None:
        super().__init__(work, stage)
        self.number, self.table, self.is_last = number, work.table, number == last_round(work.table)
        self.label = f"Round {number}"
        self.headline = f"{self.label}: mark the pairs"
        self.sentence = (
            "Mark each blank pair that some symbol leads to a pair marked in an earlier round; "
            "or say that nothing changes."
        )
        if number == self.machine.first_round:
            seen = "the output on some symbol" if number else "the empty word"
            self.sentence = f"Mark each pair that {seen} tells apart.{changes_made(work)}"
        else:
            self.other_answer = STOP
        if number == 1 and self.machine.first_round == 0 and not self.machine.is_complete:
            self.sentence += " A move that only one of the two has marks them too."

    def _settled(self, pair: Pair) -> bool:
        return pair in self.table.marks and self.table.marks[pair].length < self.number

    def grids(self, answer: Answer, remark: Remark | None) -> tuple[Grid, ...]:
        styles = dict.fromkeys(remark.states if remark else (), "current")
        table = triangle(self.table, self._settled, answer, remark, witnesses=True)
        return move_grid(self.machine, styles=styles), table

    def _wrong(self, answer: Answer) -> Pair | None:
        def parted(pair: Pair) -> bool:
            return self._settled(pair) or is_marked(self.table, answer, pair)

        return pair_faults.first_fault(self.work, self.number, parted)

    def _due(self) -> list[Pair]:
        marks = self.table.marks
        return [p for p in Pairs(self.machine) if p in marks and marks[p].length == self.number]

    def mark(self, answer: Answer) -> Remark:
        stops = answer.get("say") == "other" and bool(self.other_answer)
        early = stops and not self.is_last
        if pair := self._wrong({} if early else answer):
            name = phrases.pair(pair)
            did = f"stopped with {name} blank" if early else f"left {name} blank", f"marked {name}"
            known = (
                "to one state, or to a pair that was blank when this round began",
                "a marked pair",
            )
            remark = pair_faults.judged(self.work, pair, self.number, did, known)
            return replace(remark, misconception=pair_faults.STOPPING_EARLY) if early else remark
        if self.is_last:
            if stops:
                return Remark(True, "Right. This round marks nothing, so no later one can.")
            return Remark(None, "It is right that no cell can be marked. What follows from that?")
        typed = {pair: witness_in(self.table, answer, pair) for pair in self._due()}
        remarks = [
            replace(judge_word(self.work, p, text), cell=p)
            for p, text in typed.items()
            if text.strip()
        ]
        if faulty := [remark for remark in remarks if not remark.right]:
            return replace(
                faulty[0],
                text=(
                    "Your marks are right, but look at "
                    f"{phrases.pair(faulty[0].cell or ('', ''))}. {faulty[0].text}"
                ),
            )
        longer = (remark for remark in remarks if len(remark.word or ()) > self.number)
        return next(
            longer, Remark(True, f"Right: {phrases.spelled_count(len(typed), 'new mark')}.")
        )

    def hints(self, answer: Answer) -> Hints:
        def told(pair: Pair) -> str:
            word = phrases.spelled(tuple(self.table.spell(pair)), self.machine.alphabet)
            return phrases.pair(pair) + f" by {word}" * ("witnesses" in answer)

        due = phrases.listing(map(told, self._due()), 200)
        whole = f"Mark {due}." if due else "Mark nothing" + (", and stop." if self.is_last else ".")
        return pair_faults.pair_hints(self.work, self._wrong(answer), self.number, whole)
