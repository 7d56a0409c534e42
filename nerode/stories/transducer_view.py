"""A DFA seen as a transducer that writes 0 and 1, and why its accepting states must start apart."""

from collections.abc import Iterator

from automata import DFA, rounds
from automata.machines.transducers import as_transducer
from automata.minimization.fast import equivalence_classes
from automata.minimization.table_filling import fill_table
from nerode.analysis.minimization import Analysis, has_language
from nerode.diagram.graph import Graph
from nerode.steps.base_diagram import BaseDiagram
from nerode.steps.scene import Aside, Choice, Scene
from nerode.steps.story import Chapter, Step
from nerode.steps.transition_table import transition_table
from nerode.stories.kinds import FollowUp
from nerode.stories.rounds import RoundSteps
from nerode.wording import markup, phrases


def chapters(analysis: Analysis, original: BaseDiagram) -> Iterator[Chapter]:
    """The transducer, the catch, and its rounds."""
    dfa = analysis.machine
    assert isinstance(dfa, DFA)
    mealy = as_transducer(dfa, starts_apart=True)
    graph = Graph.of(mealy, original.document.positions)
    base = BaseDiagram.around(mealy, graph, title="0/1 transducer")
    steps = RoundSteps(base, tuple(rounds(mealy)), fill_table(mealy))
    yield Chapter.of("transducer", "Transducer", lambda: _transducer(base))
    yield Chapter.of("apart", "Start apart", lambda: _apart(dfa, base, steps))
    yield from steps.chapters()
    yield Chapter.of("same", "Same classes", lambda: _same(base, steps))


def _transducer(base: BaseDiagram) -> Step:
    sentence = (
        f"Each transition writes {markup.strong('1')} if it enters an accepting state, and "
        f"{markup.strong('0')} if not. So the last output says whether the word is accepted."
    )
    scene = Scene((base.blank,), (transition_table(base.machine),), document=base.document)
    return Step.of("The DFA as a transducer", sentence, scene)


def _apart(dfa: DFA, base: BaseDiagram, steps: RoundSteps) -> Step:
    pairs = (
        (p, q)
        for members in equivalence_classes(as_transducer(dfa, starts_apart=False))
        for p in members
        for q in members
        if p in dfa.accepting and q not in dfa.accepting
    )
    pair = next(pairs, None)
    line = "Here the outputs happen to separate them anyway, but in other machines they do not."
    figure = base.coloured(steps.tags[0])
    if pair:
        line = (
            f"States {phrases.states(pair)} write the same on every word, yet only "
            f"{markup.state(pair[0])} accepts. Merging them would change the language."
        )
        figure = figure.with_lit_states(pair[:1], pair[1:])
    grid = transition_table(
        base.machine,
        styles=dict.fromkeys(pair or (), "current"),
        after={"first class": lambda p: markup.tag(steps.tags[0][p])},
    )
    scene = Scene((figure,), (grid,), Aside("In this machine", (line,)), document=base.document)
    sentence = (
        "An output tells where a transition ends, never where it began. "
        "The empty word writes nothing, so outputs alone cannot show whether it is accepted."
    )
    return Step.of("Accepting and rejecting states still start apart", sentence, scene)


def _same(base: BaseDiagram, steps: RoundSteps) -> Step:
    tags = steps.tags[-1]
    grid = transition_table(base.machine, after={"class": lambda state: markup.tag(tags[state])})
    further = (Choice("See the minimal DFA", {"story": "rounds", "step": "minimal"}),)
    figure, aside = base.coloured(tags), Aside("Go further", ())
    scene = Scene((figure,), (grid,), aside, further=further, document=base.document)
    sentence = (
        "A transition's output says only whether its target accepts, and the target's class "
        "says that already. So every round gave the same classes as it does for the DFA."
    )
    return Step.of("The same classes as the DFA", sentence, scene)


FOLLOW_UP = FollowUp("Transducer", chapters, has_language)
