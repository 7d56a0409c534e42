"""The list of exercises, and a student's progress through one. A new exercise is added here."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

from nerode import limits
from nerode.analysis.minimization import Analysis, any_machine, has_language
from nerode.errors import RefusalError
from nerode.practice.exercises.fill_table import fill
from nerode.practice.exercises.merge import merge
from nerode.practice.exercises.refine import refine
from nerode.practice.exercises.separate import separate
from nerode.practice.task import Answer, Feedback, Hints, Task
from nerode.steps.base_diagram import BaseDiagram

_COUNT = re.compile("[0-9]{1,5}")


@dataclass(frozen=True)
class Exercise:
    """A kind of exercise. `solution` names the story that works it out."""

    title: str
    about: str
    tasks: Callable[[Analysis, BaseDiagram], list[Task]]
    solution: str
    suits: Callable[[Analysis], bool] = any_machine


EXERCISES = {
    "refine": Exercise(
        title="Refine",
        about="Group the states round by round, and say when to stop.",
        tasks=refine,
        solution="rounds",
    ),
    "table": Exercise(
        title="Fill the table",
        about="Mark the pairs of each round, with witnesses if you like.",
        tasks=fill,
        solution="table",
    ),
    "merge": Exercise(
        title="Merge",
        about="Build the minimal machine from your own table.",
        tasks=merge,
        solution="table",
        suits=has_language,
    ),
    "separate": Exercise(
        title="Separate",
        about="Give a word that tells two states apart, or say that none does.",
        tasks=separate,
        solution="table",
        suits=has_language,
    ),
}


def can_practise(analysis: Analysis) -> bool:
    """Whether the machine is small enough for a pen, and for its answers to fit in a link."""
    states, symbols = len(analysis.given.states), len(analysis.given.alphabet)
    return states <= limits.PRACTICE_STATES and symbols <= limits.PRACTICE_SYMBOLS


def check_practisable(analysis: Analysis) -> None:
    """Refuse a machine that is too large to practise on."""
    if not can_practise(analysis):
        most = f"{limits.PRACTICE_STATES} states and {limits.PRACTICE_SYMBOLS} symbols"
        raise RefusalError(f"practice is for machines of up to {most}, once deterministic")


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
        return cls(**{name: int(text) for name, text in texts.items() if _COUNT.fullmatch(text)})

    def after(self, task: Task, answer: Answer) -> tuple[Self, Feedback | None]:
        """What pressing a button does.

        It depends on the link alone, so a reload counts nothing twice.
        """
        if answer.get("say") == "hint":
            if self.strength >= len(Hints._fields):
                return self, None
            return replace(self, hints=self.hints + 1, strength=self.strength + 1), None
        if answer.get("say") not in ("check", "other"):
            return self, None
        feedback = task.mark(answer)
        tries, wrong = (
            self.tries + (feedback.right is not None),
            self.wrong + (feedback.right is False),
        )
        return replace(self, tries=tries, wrong=wrong, strength=0), feedback
