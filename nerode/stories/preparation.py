"""The steps before any method: the machine, its unreachable states, and the dead state."""

from collections.abc import Iterator
from dataclasses import replace

from automata import DFA
from automata.equivalence.myhill_nerode import first_words
from nerode.analysis.minimization import MISSING_MOVES, Work
from nerode.diagram.figure import Style
from nerode.diagram.graph import Arrow
from nerode.formats.document import Document
from nerode.steps.base_diagram import Stage
from nerode.steps.scene import Aside, Choice, Scene, View
from nerode.steps.story import Chapter, Step
from nerode.steps.transition_table import move_grid
from nerode.stories.subsets import determinizing, subset_column
from nerode.wording import markup, phrases
from nerode.wording.phrases import count, plural

_WHY_ADD_IT = Aside(
    "Why add it?",
    ("Without it, a state with a missing move could not be compared with one that has the move.",),
)


def opening(work: Work, stage: Stage, *, completing: bool = True) -> Iterator[Chapter]:
    """A subset DFA has no unreachable states, so that step is left out for it."""
    if work.subsets:
        yield from determinizing(work, work.subsets, stage)
    label = "Subset DFA" if work.subsets else "Machine"
    yield Chapter.of("machine", label, lambda: _given(work, stage))
    if not work.subsets:
        yield Chapter.of("reachable", "Reachable", lambda: _reachable(work, stage))
    if work.preparation.dead and completing:
        yield Chapter.of("dead", "Dead state", lambda: _dead(work, stage))


def _given(work: Work, stage: Stage) -> Step:
    given, kind = work.given, phrases.KIND_NAMES[work.given.kind]
    size = count(len(given.states), "state")
    headline = f"A {kind} with {size}"
    accepting = [state for state in given.states if state in given.accepting]
    sentence = f"It starts in state {markup.state(given.start)} and "
    if isinstance(given, DFA):
        sentence += f"accepts in {phrases.states(accepting)}." if accepting else "never accepts."
        goal = "the smallest DFA that accepts the same words"
        alike = "every word is accepted from both or rejected from both"
    else:
        sentence += f"writes an output {'on each move' if given.first_round else 'in each state'}."
        goal = "the smallest machine that writes the same outputs"
        if work.preparation.kept and work.preparation.unreachable:
            goal = "a machine that writes the same outputs, and has no two equivalent states"
        alike = "every word gives the same outputs from both"
    if work.subsets:
        headline = f"The subset DFA has {size}"
        sentence = "It is deterministic, but that does not make it minimal."
    lines = [f"Two states are equivalent when {alike}. Equivalent states can become one."]
    if work.is_partial_transducer:
        lines.append(MISSING_MOVES)

    def show(_: View) -> Scene:
        grid = move_grid(given, before=subset_column(work.subsets) if work.subsets else {})
        document = Document(given) if work.subsets else work.document
        aside = Aside("The idea", tuple(lines))
        return Scene((stage.as_given,), (grid,), aside, document=document)

    return Step(headline, f"{sentence} We look for {goal}.", show)


def _reachable(work: Work, stage: Stage) -> Step:
    given, lost, kept = work.given, work.preparation.unreachable, work.preparation.kept
    start, they = markup.state(given.start), plural(len(lost), "it", "they")
    headline = "Every state is reachable"
    sentence = f"Some word leads from the start state {start} to each state, so none is removed."
    choices: tuple[Choice, ...] = ()
    if lost:
        verbs = ("stays", "stay") if kept else ("goes", "go")
        headline = phrases.capital(phrases.subject(len(lost), "unreachable state", *verbs))
        sentence = f"No word leads from the start state {start} to {phrases.states(lost)}"
        if kept:
            sentence += f", but {they} will take part all the same."
            choices = (Choice("Drop unreachable states", {"unreachable": "drop"}),)
        else:
            sentence += f", so {they} cannot affect what the machine does."
            choices = (Choice("Keep unreachable states", {"unreachable": "keep"}),)

    def show(_: View) -> Scene:
        words = first_words(given, 1)
        reached = {p: phrases.spelled(found[0], given.alphabet) for p, found in words.items()}
        grid = move_grid(
            given,
            after={"reached by": lambda state: reached.get(state, "no word")},
            styles=dict.fromkeys(lost, "new" if kept else "gone"),
        )
        grid = replace(grid, note=f"{grid.note} ε is the empty word.")
        figure = stage.as_given
        faint: dict[Arrow, Style] = {
            (e.source, e.target): "quiet" for e in figure.edges() if e.source in lost
        }
        figure = replace(figure, states=dict.fromkeys(lost, "quiet"), arrows=faint)
        return Scene((figure,), (grid,), choices=choices, document=work.document)

    return Step(headline, sentence, show)


def _dead(work: Work, stage: Stage) -> Step:
    machine, dead = work.machine, str(work.preparation.dead)
    missing = [(p, a) for p, a, q in machine.transitions if q == dead and p != dead]
    example = f"state {markup.state(missing[0][0])} has none on {markup.strong(missing[0][1])}"
    if len(missing) > 1:
        example += ", for example"
    sentence = (
        f"{phrases.capital(phrases.subject(len(missing), 'move', 'is', 'are'))} missing: "
        f"{example}. "
        f"A missing move rejects, so it now leads to {markup.state(dead)}, "
        "which rejects and is never left."
    )

    def show(_: View) -> Scene:
        arrows = [(p, q) for p, _, q in machine.transitions if q == dead]
        figure, grid = stage.blank.lighting([dead]), move_grid(machine, new_targets={dead})
        return Scene((figure.marking(arrows),), (grid,), _WHY_ADD_IT, document=stage.document)

    return Step("The dead state fills the gaps", sentence, show)
