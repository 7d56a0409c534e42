"""The list of exercises. A new one is added here."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from nerode import limits
from nerode.analysis.minimization import Analysis, any_machine, has_language
from nerode.errors import RefusalError
from nerode.practice.exercises.classes import classes
from nerode.practice.exercises.design import design
from nerode.practice.exercises.fill_table import fill
from nerode.practice.exercises.lower_bound import lower_bound
from nerode.practice.exercises.merge import merge
from nerode.practice.exercises.own_working import own_rounds, own_table
from nerode.practice.exercises.refine import refine
from nerode.practice.exercises.separate import separate
from nerode.practice.task import Task
from nerode.steps.base_diagram import BaseDiagram
from nerode.wording import phrases

NOT_REGULAR_EXERCISE = "not-regular"
"""This one is apart from the rest, since it has no machine."""


@dataclass(frozen=True)
class Exercise:
    """A kind of exercise. `solution` names the story that works it out.

    It `starts_from` a machine, a language, or working that was done on paper.
    """

    title: str
    about: str
    tasks: Callable[[Analysis, BaseDiagram], list[Task]]
    solution: str
    suits: Callable[[Analysis], bool] = any_machine
    starts_from: Literal["machine", "language", "paper"] = "machine"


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
    "design": Exercise(
        title="Design",
        about="Draw the minimal DFA of a language.",
        tasks=design,
        solution="nerode",
        suits=has_language,
        starts_from="language",
    ),
    "classes": Exercise(
        title="Classes",
        about="Give an expression for each Myhill–Nerode class.",
        tasks=classes,
        solution="nerode",
        suits=has_language,
        starts_from="language",
    ),
    "lower-bound": Exercise(
        title="Lower bound",
        about="Prove with words and suffixes that no DFA is smaller.",
        tasks=lower_bound,
        solution="nerode",
        suits=has_language,
        starts_from="language",
    ),
    "your-table": Exercise(
        title="Your table",
        about="Check a table that you filled in on paper.",
        tasks=own_table,
        solution="table",
        starts_from="paper",
    ),
    "your-rounds": Exercise(
        title="Your rounds",
        about="Check rounds that you worked out on paper.",
        tasks=own_rounds,
        solution="rounds",
        starts_from="paper",
    ),
}


def title_of_exercise(name: str) -> str:
    return "Not regular" if name == NOT_REGULAR_EXERCISE else EXERCISES[name].title


def why_no_practice(analysis: Analysis) -> str:
    """Nothing, if the machine is small enough for a pen and for its answers to fit in a link."""
    states, symbols = len(analysis.given.states), len(analysis.given.alphabet)
    if states <= limits.PRACTICE_STATES and symbols <= limits.PRACTICE_SYMBOLS:
        return ""
    return (
        f"practice is for machines of up to {limits.PRACTICE_STATES} states and "
        f"{limits.PRACTICE_SYMBOLS} symbols, once deterministic; this one has "
        f"{phrases.count(states, 'state')} and {phrases.count(symbols, 'symbol')}"
    )


def check_practisable(analysis: Analysis) -> None:
    """Refuse a machine that is too large to practise on."""
    if why := why_no_practice(analysis):
        raise RefusalError(why)
