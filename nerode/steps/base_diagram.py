"""The one drawing on which all the steps of a story take place."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Self

from automata import DFA
from automata.machines.deterministic import Deterministic, State, Symbol
from automata.minimization.pairs import Pair
from nerode.analysis.minimization import Work
from nerode.diagram.figure import Figure, Style, Tag
from nerode.diagram.graph import Arrow, Graph
from nerode.formats.document import Document
from nerode.formats.draft import Positions
from nerode.wording import markup, phrases
from nerode.wording.class_tags import Tags, legend, tag_names

_BELOW = 120


@dataclass(frozen=True)
class Stage:
    """The drawing has room from the first step for the dead state, and for states that will go."""

    machine: Deterministic
    blank: Figure
    tags: list[Tag]
    document: Document
    dead: State | None

    @classmethod
    def of(cls, work: Work) -> Self:
        """The stage on which a machine is minimized."""
        given, machine, dead = work.given, work.machine, work.preparation.dead
        positions = {} if work.subsets else work.document.positions
        whole = given
        if dead:
            whole = DFA(
                states=(*given.states, dead),
                alphabet=given.alphabet,
                start=given.start,
                accepting=given.accepting,
                transitions=given.transitions + machine.transitions,
            )
            positions = _with_room_for(dead, positions)
        gone = () if work.preparation.kept else work.preparation.unreachable
        title = "Subset DFA, not yet minimized" if work.subsets else "Machine"
        stage = cls.around(machine, Graph.of(whole, positions), dead, title, gone)
        return replace(stage, document=Document(machine, positions=positions))

    @classmethod
    def around(
        cls,
        machine: Deterministic,
        graph: Graph,
        dead: State | None = None,
        title: str = "Machine",
        hidden: Collection[State] = (),
    ) -> Self:
        """A stage with any graph. Arrows into the dead state are drawn faintly."""
        quiet: dict[Arrow, Style] = {
            (e.source, e.target): "quiet" for e in graph.edges if e.target == dead
        }
        blank = Figure(graph, title, arrows=quiet, hidden=frozenset(hidden))
        return cls(machine, blank, tag_names(machine), Document(machine), dead)

    @property
    def as_given(self) -> Figure:
        """The machine before it was prepared: with every state of its own, and no other."""
        return replace(self.blank, hidden=[self.dead] if self.dead else [])

    def coloured(self, tags: Tags, name: str = "") -> Figure:
        """The machine with its classes shown."""
        return replace(self.blank, tags=tags, legend=legend(tags, name))


def changes_made(work: Work) -> str:
    """How the machine on the stage differs from the one given, for those who skip those steps."""
    ready, said = work.preparation, ""
    if ready.unreachable and not ready.kept:
        verb = phrases.plural(len(ready.unreachable), "is", "are")
        said += f" The unreachable {phrases.states(ready.unreachable)} {verb} left out."
    elif ready.unreachable:
        verb = phrases.plural(len(ready.unreachable), "takes", "take")
        said += f" The unreachable {phrases.states(ready.unreachable)} {verb} part too."
    if ready.dead:
        said += f" Missing moves lead to {markup.state(ready.dead)}."
    return said


def following(
    figure: Figure, machine: Deterministic, pair: Pair, symbols: Sequence[Symbol]
) -> Figure:
    """Light the moves of two states on some symbols."""
    return figure.marking(*({(p, q) for a in symbols if (q := machine.move(p, a))} for p in pair))


def _with_room_for(dead: State, positions: Positions) -> Positions:
    if not positions:
        return positions
    xs, ys = zip(*positions.values(), strict=True)
    return positions | {dead: (round((min(xs) + max(xs)) / 2), max(ys) + _BELOW)}
