"""What grouping states and marking cells have in common: both say which pairs a round parts."""

from abc import abstractmethod
from dataclasses import replace
from functools import partial
from typing import ClassVar

from automata.pairs import Pair
from automata.table_filling import last_round
from nerode.teaching.practice import pair_faults
from nerode.teaching.practice.task import Answer, Hints, Remark, Task
from nerode.teaching.rich import Rich
from nerode.teaching.stage import Stage
from nerode.teaching.work import Work


class RoundTask(Task):
    """One round. After the first, the student may say that it changes nothing."""

    wording: ClassVar[pair_faults.Wording]

    def __init__(self, work: Work, stage: Stage, number: int) -> None:
        super().__init__(work, stage)
        self.number, self.label = number, f"Round {number}"
        self.is_first = number == self.machine.first_round
        self.is_last = number == last_round(work.table)
        self.other_answer = "" if self.is_first else "Nothing changes: stop"

    @abstractmethod
    def parts(self, answer: Answer, pair: Pair) -> bool:
        """Whether the answer has these two states apart. An empty one changes nothing."""

    @abstractmethod
    def praise(self, answer: Answer) -> Remark:
        """What to say when every pair is right, and there are rounds to come."""

    @abstractmethod
    def solution(self, answer: Answer) -> Rich:
        """The strongest hint."""

    def _wrong(self, answer: Answer) -> Pair | None:
        return pair_faults.first_fault(self.work, self.number, partial(self.parts, answer))

    def mark(self, answer: Answer) -> Remark:
        stops = answer.get("say") == "other" and not self.is_first
        if stops and not self.is_last and (pair := self._wrong({})):
            wording = self.wording._replace(kept=self.wording.stopped)
            remark = pair_faults.judged(self.work, pair, self.number, wording)
            return replace(remark, misconception=pair_faults.STOPPING_EARLY)
        if pair := self._wrong(answer):
            return pair_faults.judged(self.work, pair, self.number, self.wording)
        if not self.is_last:
            return self.praise(answer)
        if stops:
            return Remark(True, f"This round {self.wording.verb} nothing, so no later one can.")
        return Remark(None, f"{self.wording.unchanged} What follows from that?")

    def hints(self, answer: Answer) -> Hints:
        pair = self._wrong(answer)
        return pair_faults.pair_hints(self.work, pair, self.number, self.solution(answer))
