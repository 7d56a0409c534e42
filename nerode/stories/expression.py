"""From an expression to its NFA, one state at a time."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from automata import NFA
from automata.machines import State
from nerode.analysis.minimization import Analysis
from nerode.diagram.figure import Figure
from nerode.diagram.graph import Graph, shortened
from nerode.steps.base_diagram import BaseDiagram
from nerode.steps.scene import Aside, Cell, Choice, Grid, Row, Scene, ViewOptions
from nerode.steps.story import Chapter, Step
from nerode.stories.kinds import FollowUp
from nerode.wording import markup, phrases
from nerode.wording.markup import Rich

_MOST_TOLD, _LONGEST = 3, 40
_ONWARD = Choice("Go on to the subsets", {"story": "rounds", "step": "subsets"})


def chapters(analysis: Analysis, _: BaseDiagram) -> Iterator[Chapter]:
    """The start, and then the transitions of each state in the order in which they were found."""
    told = _Construction(analysis)
    yield Chapter.of("whole", "The whole expression", told.start)
    yield Chapter("states", "States", len(told.nfa.states), told.state, "Skip to the last state")


class _Construction:
    def __init__(self, analysis: Analysis) -> None:
        self.document = analysis.document
        assert self.document.source
        assert isinstance(self.document.machine, NFA)
        self.nfa, self.remainders = self.document.machine, self.document.source.remainders

    def _left(self, state: State) -> Rich:
        return markup.expression(shortened(self.remainders[state], _LONGEST))

    def _found(self, done: int) -> tuple[State, ...]:
        """The states that are known once so many have their transitions."""
        explored = set(self.nfa.states[:done])
        known = {*self.nfa.starts, *(q for p, _, q in self.nfa.transitions if p in explored)}
        return tuple(state for state in self.nfa.states if state in known)

    def start(self) -> Step:
        first = self.nfa.states[0]
        sentence = (
            "Each state will stand for the part of the expression that is still to be matched. "
            f"At the start nothing has been read, so {markup.state(first)} stands for all of it: "
            f"{self._left(first)}."
        )
        return Step("Begin with the whole expression", sentence, partial(self._scene, 0))

    def state(self, place: int) -> Step:
        state = self.nfa.states[place]
        said = [
            f"Reading {markup.strong(symbol)} can leave {self._left(target)}, "
            f"which is {markup.state(target)}."
            for source, symbol, target in self.nfa.transitions
            if source == state
        ]
        if len(said) > _MOST_TOLD:
            said[_MOST_TOLD - 1 :] = ["The diagram shows its other transitions."]
        if not said:
            said.append("No symbol can come next, so no arrow leaves it.")
        if state in self.nfa.accepting:
            said.append("It matches the empty word, so a word may end here: the state accepts.")
        headline = f"In {markup.state(state)}, what is left is {self._left(state)}"
        return Step(headline, " ".join(said), partial(self._scene, place + 1))

    def _scene(self, done: int, _: ViewOptions) -> Scene:
        found, current = self._found(done), self.nfa.states[max(done - 1, 0)]
        fresh = set(found) - set(self._found(max(done - 1, 0)))
        figure = Figure(Graph.of(self.nfa), "NFA so far")
        figure = replace(
            figure, hidden=set(self.nfa.states) - set(found), unexplored=self.nfa.states[done:]
        )
        figure = figure.with_lit_states([current])
        figure = figure.with_lit_arrows((p, q) for p, _, q in self.nfa.transitions if p == current)

        def row(state: State) -> Row:
            cells = Cell(markup.state(state), heading=True), Cell(self._left(state))
            return Row(cells, "current" if state == current else "new" * (state in fresh), (state,))

        grid = Grid("States", ("state", "left to match"), tuple(map(row, found)), "Yellow: new.")
        waiting = phrases.states(found[done:])
        aside = Aside("Still to do", (waiting or "Nothing: every state has its transitions.",))
        return Scene((figure,), (grid,), aside, further=(_ONWARD,), document=self.document)


FOLLOW_UP = FollowUp(
    "The NFA",
    chapters,
    lambda analysis: bool(analysis.document.source),
    unsuited="for expressions, and this is a machine",
)
