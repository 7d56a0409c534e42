"""The exercises, and a student's way through one."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

from automata import DFA
from nerode import limits
from nerode.teaching.practice.fill import fill
from nerode.teaching.practice.merge import merge
from nerode.teaching.practice.refine import refine
from nerode.teaching.practice.separate import separate
from nerode.teaching.practice.task import Answer, Remark, Task
from nerode.teaching.stage import Stage
from nerode.teaching.work import Work


@dataclass(frozen=True)
class Exercise:
    """`solution` is the story that works it out."""

    title: str
    about: str
    tasks: Callable[[Work, Stage], list[Task]]
    solution: str
    needs_language: bool = False

    def suits(self, work: Work) -> bool:
        return isinstance(work.given, DFA) or not self.needs_language


EXERCISES = {
    "refine": Exercise(
        "Refine", "Group the states round by round, and say when to stop.", refine, "rounds"
    ),
    "table": Exercise(
        "Fill the table", "Mark the pairs of each round, with witnesses if you like.", fill, "table"
    ),
    "merge": Exercise(
        "Merge", "Build the minimal machine from your own table.", merge, "table", True
    ),
    "separate": Exercise(
        "Separate",
        "Give a word that tells two states apart, or say that none does.",
        separate,
        "table",
        True,
    ),
}


def can_practise(work: Work) -> bool:
    """Larger machines are not work for a pen, and their answers would not fit in a link."""
    given = work.given
    return (
        len(given.states) <= limits.PRACTICE_STATES
        and len(given.alphabet) <= limits.PRACTICE_SYMBOLS
    )


@dataclass(frozen=True)
class Progress:
    """All that is known of a student. `strength` counts the hints taken since the last try."""

    task: int = 0
    tries: int = 0
    wrong: int = 0
    hints: int = 0
    strength: int = 0

    @classmethod
    def of(cls, answer: Answer) -> Self:
        """Read the counts that travel with an answer."""
        texts = {name: answer.get(name, "") for name in vars(cls())}
        return cls(
            **{
                name: int(text)
                for name, text in texts.items()
                if text.isdecimal() and len(text) < 6
            }
        )

    def after(self, task: Task, answer: Answer) -> tuple[Self, Remark | None]:
        """What pressing a button does.

        It depends on the link alone, so a reload counts nothing twice.
        """
        if answer.get("say") == "hint":
            return replace(
                self, hints=self.hints + (self.strength < 3), strength=min(self.strength + 1, 3)
            ), None
        if answer.get("say") not in ("check", "other"):
            return self, None
        remark = task.mark(answer)
        tries, wrong = self.tries + (remark.right is not None), self.wrong + (remark.right is False)
        return replace(self, tries=tries, wrong=wrong, strength=0), remark
