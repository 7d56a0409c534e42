"""The steps before any method: the machine, its unreachable states, and the dead state."""

from collections.abc import Iterator
from dataclasses import replace

from automata import DFA
from automata.myhill_nerode import first_words
from nerode.diagram.figure import Figure, Style
from nerode.diagram.graph import Arrow
from nerode.formats.document import Document
from nerode.teaching import phrases, rich
from nerode.teaching.determinizing import determinizing, subset_column
from nerode.teaching.move_grid import move_grid
from nerode.teaching.phrases import count, plural
from nerode.teaching.scene import Aside, Choice, Scene, View
from nerode.teaching.stage import Stage, ringed
from nerode.teaching.story import Chapter, Step
from nerode.teaching.work import MISSING_MOVES, Work


def opening(work: Work, stage: Stage, *, completing: bool = True) -> Iterator[Chapter]:
    """A subset DFA has no unreachable states, so that step is left out for it."""
    if work.subsets:
        yield from determinizing(work, work.subsets, stage)
    yield Chapter.of(
        "machine", "Subset DFA" if work.subsets else "Machine", lambda: _given(work, stage)
    )
    if not work.subsets:
        yield Chapter.of("reachable", "Reachable", lambda: _reachable(work, stage))
    if work.preparation.dead and completing:
        yield Chapter.of("dead", "Dead state", lambda: _dead(work, stage))


def _as_given(work: Work, stage: Stage) -> Figure:
    return replace(stage.blank, hidden=frozenset(filter(None, [work.preparation.dead])))


def _given(work: Work, stage: Stage) -> Step:
    given, kind = work.given, phrases.KIND_NAMES[work.given.kind]
    size = count(len(given.states), "state")
    headline = f"A {kind} with {size}"
    accepting = [state for state in given.states if state in given.accepting]
    sentence = f"It starts in state {rich.state(given.start)} and "
    if isinstance(given, DFA):
        sentence += f"accepts in {phrases.states(accepting) or 'no state'}."
        goal = "the smallest DFA that accepts the same words"
        alike = "every word is accepted from both or rejected from both"
    else:
        sentence += f"writes an output {'on each move' if given.first_round else 'in each state'}."
        goal = "the smallest machine that writes the same outputs"
        alike = "every word gives the same outputs from both"
    if work.subsets:
        headline = f"The subset DFA has {size}"
        sentence = "It is deterministic, but that does not make it minimal."
    lines = [f"Two states are equivalent when {alike}. Equivalent states can become one."]
    lines += [MISSING_MOVES] * (not isinstance(given, DFA) and not given.is_complete)

    def show(_: View) -> Scene:
        grid = move_grid(given, before=subset_column(work.subsets) if work.subsets else {})
        document = Document(given) if work.subsets else work.document
        aside = Aside("The idea", tuple(lines))
        return Scene((_as_given(work, stage),), (grid,), aside, document=document)

    return Step(headline, f"{sentence} We look for {goal}.", show)


def _reachable(work: Work, stage: Stage) -> Step:
    given, lost, kept = work.given, work.preparation.unreachable, work.preparation.kept
    start, they = rich.state(given.start), plural(len(lost), "it", "they")
    headline = "Every state is reachable"
    sentence = f"Some word leads from the start state {start} to each state, so none is removed."
    choices: tuple[Choice, ...] = ()
    if lost:
        some = phrases.capital(phrases.spelled_count(len(lost), "unreachable state"))
        headline = f"{some} {plural(len(lost), *(('stays', 'stay') if kept else ('goes', 'go')))}"
        sentence = f"No word leads from the start state {start} to {phrases.states(lost)}"
        if kept:
            sentence += f", but {they} will be compared with the others all the same."
        else:
            sentence += f", so {they} cannot affect what the machine does."
        label = f"{'Drop' if kept else 'Keep'} unreachable states"
        choices = (Choice(label, {"unreachable": "drop" if kept else "keep"}),)

    def show(_: View) -> Scene:
        words = first_words(given, 1)
        reached = {p: phrases.spelled(found[0], given.alphabet) for p, found in words.items()}
        grid = move_grid(
            given,
            after={"reached by": lambda state: reached.get(state, "no word")},
            styles=dict.fromkeys(lost, "new" if kept else "gone"),
        )
        grid = replace(grid, note=f"{grid.note} ε is the empty word.")
        figure = _as_given(work, stage)
        faint: dict[Arrow, Style] = {
            (e.source, e.target): "quiet" for e in figure.edges() if e.source in lost
        }
        figure = replace(figure, states=dict.fromkeys(lost, "quiet"), arrows=faint)
        return Scene((figure,), (grid,), choices=choices, document=work.document)

    return Step(headline, sentence, show)


def _dead(work: Work, stage: Stage) -> Step:
    machine, dead = work.machine, str(work.preparation.dead)
    missing = [(p, a) for p, a, q in machine.transitions if q == dead and p != dead]
    example = f"state {rich.state(missing[0][0])} has none on {rich.strong(missing[0][1])}"
    sentence = (
        f"{phrases.capital(phrases.spelled_count(len(missing), 'move'))} "
        f"{plural(len(missing), 'is', 'are')} missing: {example}"
        f"{', for example' * (len(missing) > 1)}. A missing move rejects, so it now leads to "
        f"{rich.state(dead)}, which rejects and is never left."
    )

    def show(_: View) -> Scene:
        figure = ringed(stage.blank, [dead]).marking({(p, dead) for p, _ in [*missing, (dead, "")]})
        grid = move_grid(machine, new_targets={dead})
        why = (
            "Without it, a state with a missing move could not be compared with one that has the "
            "move."
        )
        return Scene((figure,), (grid,), Aside("Why add it?", (why,)), document=stage.document)

    return Step("The dead state fills the gaps", sentence, show)
