"""The story of Brzozowski's algorithm: reverse and determinize, twice."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from automata import NFA
from automata.brzozowski import BrzozowskiRun
from automata.machines import Deterministic
from automata.subsets import SubsetConstruction
from nerode import limits
from nerode.diagram.figure import Figure
from nerode.diagram.graph import Graph
from nerode.formats.document import Document
from nerode.refusal import RefusalError
from nerode.teaching import phrases
from nerode.teaching.determinizing import subset_column
from nerode.teaching.ending import Result, last_chapter
from nerode.teaching.move_grid import move_grid
from nerode.teaching.opening import opening
from nerode.teaching.phrases import count, state_set
from nerode.teaching.scene import Aside, Choice, Scene
from nerode.teaching.stage import Stage
from nerode.teaching.story import Chapter, Step
from nerode.teaching.work import Work

_WHY = Aside(
    "Why this is minimal",
    (
        "The DFA that was reversed reaches each of its states by some word, and by that word no "
        "other. So two different subsets differ on that word, read backwards.",
    ),
)


def by_reversal(work: Work, stage: Stage) -> Iterator[Chapter]:
    """Each of the four machines is drawn, beside the one that it came from."""
    yield from opening(work, stage, completing=False)
    run = work.brzozowski
    given = replace(
        stage.blank, hidden={*stage.blank.hidden, *filter(None, [work.preparation.dead])}
    )
    if isinstance(run, RefusalError):
        yield Chapter.of("stopped", "Stopped", lambda: _stopped(work, given, run))
        return
    yield Chapter.of("reverse", "Reverse", partial(_reverse, (given,), run.first, again=False))
    yield Chapter.of("determinize", "Determinize", partial(_determinize, run.first, again=False))
    yield Chapter.of(
        "reverse-again",
        "Reverse",
        lambda: _reverse(
            _drawn(run.first.dfa, "Subset DFA of the reverse"), run.second, again=True
        ),
    )
    yield Chapter.of(
        "determinize-again", "Determinize", partial(_determinize, run.second, again=True)
    )
    yield last_chapter(work, given, lambda: _result(work, run))


def _drawn(machine: NFA | Deterministic, title: str) -> tuple[Figure, ...]:
    return (
        (Figure(Graph.of(machine), title),)
        if len(machine.states) <= limits.STEPPED_STATES + 1
        else ()
    )


def _undrawn(machine: NFA | Deterministic) -> str:
    return " That is too large to draw." * (not _drawn(machine, ""))


def _stopped(work: Work, figure: Figure, why: RefusalError) -> Step:
    choice = Choice("Use Hopcroft's method", {"story": "hopcroft", "step": "machine"})
    scene = Scene(
        (figure,), (move_grid(work.reversible),), choices=(choice,), document=work.document
    )
    return Step("This method stops here", f"{why}.", lambda _: scene)


def _reverse(before: tuple[Figure, ...], made: SubsetConstruction, *, again: bool) -> Step:
    nfa = made.nfa
    starts = f"it starts in {phrases.states(nfa.starts)}" if nfa.starts else "it has no start state"
    language = "the original words again" if again else "each word of the language backwards"
    sentence = (
        f"Turn every move round and swap start with accepting: {starts}. "
        f"This NFA accepts {language}."
    )
    scene = Scene(
        (*before, *_drawn(nfa, "Reversed")),
        (move_grid(nfa, "Reversed moves"),),
        document=Document(nfa) if nfa.starts else None,
    )
    return Step(
        "Reverse again" if again else "Reverse the machine",
        sentence + _undrawn(nfa),
        lambda _: scene,
    )


def _determinize(made: SubsetConstruction, *, again: bool) -> Step:
    dfa = made.dfa
    sentence = (
        f"From {state_set(made.subsets[dfa.start], 6)}, the subset construction reaches "
        f"{count(len(dfa.states), 'subset')}.{_undrawn(dfa)} "
    )
    sentence += (
        "This DFA has no two equivalent states."
        if again
        else "This DFA accepts the reversed words."
    )
    if again and not dfa.is_complete:
        sentence += " Missing moves will lead to the dead state."
    figures = (*_drawn(made.nfa, "Reversed"), *_drawn(dfa, "Its subset DFA"))
    grid = move_grid(dfa, "Subsets", before=subset_column(made))
    scene = Scene(figures, (grid,), _WHY if again else None, document=Document(dfa))
    return Step("Determinize again" if again else "Determinize it", sentence, lambda _: scene)


def _result(work: Work, run: BrzozowskiRun) -> Result:
    """The subsets say nothing of the original states, so match the two minimal DFAs by a walk."""
    minimal, ours = run.minimal, work.minimal
    same, pending = {minimal.start: ours.start}, [minimal.start]
    for state in pending:
        for symbol in minimal.alphabet:
            if (target := str(minimal.move(state, symbol))) not in same:
                same[target] = str(ours.move(same[state], symbol))
                pending.append(target)
    members = {state: work.classes.class_of(same[state]) for state in minimal.states}
    return Result(minimal, members, {state: state for state in minimal.states}, {}, {})
