"""The steps after any method: the merge, and the minimal machine beside the original."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Self

from automata import DFA
from automata.machines import Deterministic, State
from automata.merging import dead_state
from automata.pairs import Table
from automata.partition import Class
from automata.preparation import restrict
from automata.table_filling import last_round
from nerode.diagram.figure import Figure, Style
from nerode.diagram.graph import Graph, shortened
from nerode.formats.document import Document
from nerode.formats.draft import Positions
from nerode.teaching import phrases, rich
from nerode.teaching.board import after_round
from nerode.teaching.costs import cost_grid
from nerode.teaching.move_grid import move_grid
from nerode.teaching.phrases import count, plural, state_set
from nerode.teaching.rich import Rich
from nerode.teaching.scene import Aside, Choice, Scene, View
from nerode.teaching.stage import Stage
from nerode.teaching.story import Chapter, Step
from nerode.teaching.tags import Tags
from nerode.teaching.work import Work

_LONGEST_LABEL = 9


@dataclass(frozen=True)
class Result:
    """A minimal machine, with the members and the label of each of its states."""

    machine: Deterministic
    members: Mapping[State, Class]
    labels: Mapping[State, str]
    tags: Tags
    positions: Positions

    @classmethod
    def of(cls, work: Work, stage: Stage, tags: Tags) -> Self:
        """A merged state is labelled 3,5 if that is short and clear, and otherwise [3]."""
        members = {state: work.classes.class_of(state) for state in work.minimal.states}
        clear = not any("," in state for state in work.machine.states)

        def label(states: Class) -> str:
            joined = ",".join(states)
            return (
                joined
                if len(states) == 1 or (clear and len(joined) <= _LONGEST_LABEL)
                else f"[{states[0]}]"
            )

        labels = {state: label(states) for state, states in members.items()}
        return cls(work.minimal, members, labels, tags, stage.document.positions)

    def figure(self, title: str) -> Figure:
        """The machine on a drawing of its own."""
        graph = Graph.of(self.machine, self.positions, labels=self.labels)
        tags = {state: self.tags[state] for state in self.machine.states if state in self.tags}
        blank = Stage.around(
            self.machine,
            graph,
            dead_state(self.machine) if len(self.machine.states) > 1 else None,
            title,
        ).blank
        return replace(blank, tags=tags, members=self.members)

    def without(self, dead: State) -> Self:
        """Leave the dead state out. If it is the start, only its moves go."""
        machine = self.machine
        if dead == machine.start:
            return replace(
                self, machine=machine._assemble({dead: False}, machine.alphabet, dead, [])
            )
        return replace(self, machine=restrict(machine, set(machine.states) - {dead}))

    def name(self, state: State) -> Rich:
        return shortened(self.labels[state])


def ending(work: Work, stage: Stage, tags: Tags, table: Table) -> Iterator[Chapter]:
    """`tags` are the classes as the method left them."""
    yield Chapter.of(
        "merge", "Merge", lambda: _merge(work, stage, Result.of(work, stage, tags), table)
    )
    yield last_chapter(work, replace(stage.blank, tags=tags), lambda: Result.of(work, stage, tags))


def _merge(work: Work, stage: Stage, result: Result, table: Table) -> Step:
    tags, minimal = result.tags, result.machine
    merged = [members for members in result.members.values() if len(members) > 1]
    headline = "Nothing to merge"
    sentence = "Every class holds one state, so each state stays as it is."
    if merged:
        headline = "Each class becomes one state"
        sentence = (
            f"{phrases.listing((state_set(members, 6) for members in merged), 3)} "
            f"{plural(len(merged), 'merges', 'each merge')}. "
            "The states of a class all move to the same classes, so any one of them gives its "
            "moves."
        )
    if lost := [members for members in work.classes if members[0] not in result.members]:
        sentence += (
            f" No word reaches {phrases.listing(map(state_set, lost), 3)}, which "
            f"{plural(len(lost), 'is', 'are')} left out."
        )

    def show(view: View) -> Scene:
        grid = move_grid(
            minimal,
            "One state for each class",
            name=lambda state: rich.tag(tags[state]),
            before={"made of": lambda state: state_set(result.members[state], 6)},
            styles={members[0]: "new" for members in merged},
            about=result.members,
        )
        figure = replace(result.figure("Merged machine"), slides=True)
        board = after_round(table, last_round(table), finished=True)
        scene = board.scene(
            stage, view, stage.blank, grid, default=(merged[0][0], merged[0][1]) if merged else None
        )
        figure = _carried_over(scene.figures[0], figure) if board.chosen(view) else figure
        return replace(scene, figures=(figure,), document=work.minimal_document())

    return Step(headline, sentence, show)


def _carried_over(original: Figure, merged: Figure) -> Figure:
    """Light on the merged machine what is lit on the original."""
    into = {state: name for name, members in merged.members.items() for state in members}
    states: dict[State, Style] = {}
    for state, style in original.states.items():
        if state in into:
            states[into[state]] = "both" if into[state] in states else style
    runs = [
        {
            (into[p], into[q])
            for (p, q), style in original.arrows.items()
            if style in (run, "both") and p in into
        }
        for run in rich.RUNS
    ]
    trails = tuple(tuple(into[p] for p in trail) for trail in original.trails if trail[0] in into)
    return replace(merged.marking(*runs), states=states, trails=trails, slides=False)


def last_chapter(work: Work, original: Figure, result: Callable[[], Result]) -> Chapter:
    """The minimal machine beside the original."""
    name = phrases.capital(phrases.result_name(work.given))
    return Chapter.of("minimal", name, lambda: _minimal(work, original, result()))


def verdict(work: Work) -> tuple[str, Rich]:
    """The headline and the sentence that sum up a minimization."""
    given, minimal, dead = work.given, work.minimal, dead_state(work.minimal)
    size, before = len(minimal.states), count(len(given.states), "state")
    headline = f"The {phrases.result_name(given)} has {count(size, 'state')}"
    headline += f", or {size - 1} without the dead state" * (dead is not None and size > 1)
    if isinstance(minimal, DFA) and size == 1:
        if minimal.accepting:
            return (
                "It accepts everything: one state is enough",
                "Every word leads to an accepting state, so there is nothing to remember.",
            )
        return (
            "It accepts nothing: one state is enough",
            "No word leads to an accepting state, so a single rejecting state does the same. "
            "It is itself the dead state.",
        )
    added = (
        work.preparation.dead is not None and len(work.classes.class_of(work.preparation.dead)) == 1
    )
    if size - added == len(given.states):
        subject = "The subset DFA" if work.subsets else "The machine"
        sentence = (
            f"{subject} was already {'minimal' if isinstance(given, DFA) else 'reduced'}: "
            "some word tells each two of its states apart, so none could merge."
        )
        return headline, sentence + " Only the dead state is new." * added
    same = "accepts the same words" if isinstance(given, DFA) else "writes the same outputs"
    origin = "the subset DFA" if work.subsets else "the original"
    return (
        headline,
        f"It {same} as {origin}, which has {before}. "
        "Some word tells each two of its states apart, so it cannot be smaller.",
    )


def _minimal(work: Work, original: Figure, whole: Result) -> Step:
    dead, title = dead_state(whole.machine), phrases.capital(phrases.result_name(whole.machine))

    ready = work.preparation
    changed = ready.dead or (ready.unreachable and not ready.kept)
    before = ("Subset DFA" if work.subsets else "Original") + ", as prepared" * bool(changed)

    def show(view: View) -> Scene:
        hidden = dead is not None and view.dead == "hide"
        result = whole.without(str(dead)) if hidden else whole
        grid = move_grid(
            result.machine,
            f"Moves of the {phrases.result_name(result.machine)}",
            name=result.name,
            after={"made of": lambda state: state_set(result.members[state], 6)},
            about=result.members,
        )
        choices = [
            Choice(
                f"{'Show' if hidden else 'Hide'} the dead state",
                {"dead": None if hidden else "hide"},
            )
        ]
        further = [Choice("Run a word", {"story": "run", "step": "1"})]
        if isinstance(result.machine, DFA):
            further.append(Choice("Myhill–Nerode classes", {"story": "nerode", "step": "1"}))
            further.append(Choice("As a 0/1 transducer", {"story": "transducer", "step": "1"}))
        further.append(
            Choice(
                "Show the moves" if view.costs else "Cost of each method",
                {"costs": None if view.costs else "1"},
            )
        )
        return Scene(
            (
                replace(original, title=before),
                result.figure(title),
            ),
            (cost_grid(work) if view.costs else grid,),
            Aside("Go further", ()),
            tuple(choices if dead else []),
            tuple(further),
            document=Document(result.machine, positions=result.positions),
        )

    return Step(*verdict(work), show)
