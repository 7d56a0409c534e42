"""What every exercise is made of."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple, Self

from automata.machines.deterministic import State, Symbol, Word
from automata.minimization.pairs import Pair
from nerode.analysis.minimization import Work
from nerode.diagram.figure import Figure
from nerode.steps.base_diagram import Stage, following
from nerode.steps.scene import Grid
from nerode.wording.markup import Rich

Answer = Mapping[str, str]
"""The fields of a task's form. `say` is the button that was pressed."""


@dataclass(frozen=True)
class Remark:
    """What is said of an answer, and the evidence for it.

    The evidence is `states`, with the `word` to run from each or the `symbols` to follow; or a
    `figure` of its own. `cell` is the cell to go back to. `right` is None if nothing was judged.
    """

    right: bool | None
    text: Rich
    misconception: str = ""
    states: tuple[State, ...] = ()
    word: Word | None = None
    symbols: tuple[Symbol, ...] = ()
    cell: Pair | None = None
    figure: Figure | None = None


class Hints(NamedTuple):
    """In rising strength."""

    where: Rich
    symbol: Rich
    answer: Rich

    @classmethod
    def none_needed(cls, answer: Rich) -> Self:
        """For an answer that is right already."""
        done = "Nothing in your answer needs to change."
        return cls(done, done, answer)


class Task(ABC):
    """One question. `other_answer` labels a second button, such as "No word does"."""

    label: str
    headline: Rich
    sentence: Rich
    other_answer = ""

    def __init__(self, work: Work, stage: Stage) -> None:
        self.work, self.stage, self.machine = work, stage, work.machine

    @abstractmethod
    def grids(self, answer: Answer, remark: Remark | None) -> tuple[Grid, ...]:
        """The tables, with the controls that hold the answer."""

    @abstractmethod
    def mark(self, answer: Answer) -> Remark:
        """Judge an answer."""

    @abstractmethod
    def hints(self, answer: Answer) -> Hints:
        """Help with the first thing that the answer still lacks."""

    def figure(self) -> Figure:
        """The diagram, before any evidence is shown on it."""
        return self.stage.blank

    def evidence(self, remark: Remark | None) -> Figure:
        """The diagram, showing why the remark is true."""
        if remark is None:
            return self.figure()
        if remark.figure:
            return remark.figure
        figure = self.figure().lighting(remark.states[:1], remark.states[1:])
        if remark.word is not None:
            return figure.replaying(*(self.machine.path(remark.word, p) for p in remark.states))
        if remark.symbols:
            pair = remark.states[0], remark.states[-1]
            return following(figure, self.machine, pair, remark.symbols)
        return figure
