"""The story of Brzozowski's algorithm: reverse and determinize, twice."""

from collections.abc import Iterator
from dataclasses import replace

from automata import DFA, NFA
from automata.conversions.subsets import SubsetConstruction
from automata.equivalence.myhill_nerode import first_words
from automata.minimization.brzozowski import BrzozowskiRun
from nerode import limits
from nerode.analysis.minimization import Work
from nerode.diagram.figure import Figure
from nerode.diagram.graph import Graph
from nerode.errors import RefusalError
from nerode.formats.document import Document
from nerode.steps.base_diagram import Stage
from nerode.steps.minimal_machine import Result
from nerode.steps.scene import Aside, Choice, Scene
from nerode.steps.story import Chapter, Step
from nerode.steps.transition_table import move_grid
from nerode.stories.merging import last_chapter
from nerode.stories.preparation import opening
from nerode.stories.subsets import subset_column
from nerode.wording import phrases
from nerode.wording.phrases import spelled_count, state_set

_WHY = Aside(
    "Why this is minimal",
    (
        "Two subsets disagree on some state of the DFA that was reversed. Take a word that "
        "reaches that state: read backwards, it is accepted from just one of the two.",
    ),
)


def chapters(work: Work, stage: Stage) -> Iterator[Chapter]:
    """Each of the four machines is drawn, beside the one that it came from."""
    yield from opening(work, stage, completing=False)
    run = work.brzozowski
    given = replace(stage.blank, hidden={*stage.blank.hidden, *stage.as_given.hidden})
    if isinstance(run, RefusalError):
        yield Chapter.of("stopped", "Stopped", lambda: _stopped(work, given, run))
        return
    first, second, _ = run
    yield Chapter.of("reverse", "Reverse", lambda: _reverse(given, first.nfa))
    yield Chapter.of("determinize", "Determinize", lambda: _determinize(first))
    yield Chapter.of("reverse-again", "Reverse", lambda: _reverse_again(first.dfa, second.nfa))
    yield Chapter.of("determinize-again", "Determinize", lambda: _determinize_again(second))
    yield last_chapter(work, given, lambda: _result(work, run))


def _drawn(machine: NFA | DFA, title: str) -> tuple[Figure, ...]:
    fits = len(machine.states) <= limits.DRAWN_STATES
    return (Figure(Graph.of(machine), title),) if fits else ()


def _undrawn(machine: NFA | DFA) -> str:
    return " That is too large to draw." if len(machine.states) > limits.DRAWN_STATES else ""


def _stopped(work: Work, figure: Figure, why: RefusalError) -> Step:
    choice = Choice("Use Hopcroft's method", {"story": "hopcroft", "step": "machine"})
    grid = move_grid(work.reversible)
    scene = Scene((figure,), (grid,), choices=(choice,), document=work.document)
    return Step.of("This method stops here", f"{why}.", scene)


def _reverse(given: Figure, nfa: NFA) -> Step:
    return _reversal("Reverse the machine", (given,), nfa, "each word of the language backwards")


def _reverse_again(dfa: DFA, nfa: NFA) -> Step:
    before = _drawn(dfa, "Subset DFA of the reverse")
    return _reversal("Reverse again", before, nfa, "the original words again")


def _reversal(headline: str, before: tuple[Figure, ...], nfa: NFA, language: str) -> Step:
    starts = f"it starts in {phrases.states(nfa.starts)}" if nfa.starts else "it has no start state"
    sentence = (
        f"Turn every move round and swap start with accepting: {starts}. "
        f"This NFA accepts {language}.{_undrawn(nfa)}"
    )
    figures, grid = (*before, *_drawn(nfa, "Reversed")), move_grid(nfa, "Reversed moves")
    document = Document(nfa) if nfa.starts else None
    return Step.of(headline, sentence, Scene(figures, (grid,), document=document))


def _determinize(made: SubsetConstruction) -> Step:
    return _subsets("Determinize it", made, "This DFA accepts the reversed words.", None)


def _determinize_again(made: SubsetConstruction) -> Step:
    result = "This DFA has no two equivalent states."
    if not made.dfa.is_complete:
        result += " Missing moves will lead to the dead state."
    return _subsets("Determinize again", made, result, _WHY)


def _subsets(headline: str, made: SubsetConstruction, result: str, aside: Aside | None) -> Step:
    dfa = made.dfa
    sentence = (
        f"From {state_set(made.subsets[dfa.start], 6)}, the subset construction reaches "
        f"{spelled_count(len(dfa.states), 'subset')}.{_undrawn(dfa)} {result}"
    )
    figures = (*_drawn(made.nfa, "Reversed"), *_drawn(dfa, "Its subset DFA"))
    grid = move_grid(dfa, "Subsets", before=subset_column(made))
    return Step.of(headline, sentence, Scene(figures, (grid,), aside, document=Document(dfa)))


def _result(work: Work, run: BrzozowskiRun) -> Result:
    """The subsets say nothing of the original states, but a word leads both DFAs to one class."""
    minimal = run.minimal
    members = {
        state: work.classes.class_of(work.machine.path(words[0])[-1])
        for state, words in first_words(minimal, 1).items()
    }
    return Result(minimal, members, {state: state for state in minimal.states}, {}, {})
