"""From an expression or an NFA to the subset DFA, one subset at a time."""

from collections.abc import Iterator
from dataclasses import replace

from automata.conversions.subsets import SubsetConstruction
from automata.machines.deterministic import EPSILON, State, Symbol
from nerode.analysis.minimization import Work
from nerode.diagram.figure import Figure
from nerode.diagram.graph import Graph
from nerode.formats.document import Document
from nerode.steps.base_diagram import Stage
from nerode.steps.scene import Aside, Cell, Choice, Grid, Row, Scene, View
from nerode.steps.story import Chapter, Step
from nerode.steps.transition_table import Column, move_grid
from nerode.wording import markup, phrases
from nerode.wording.markup import Rich
from nerode.wording.phrases import count, state_set

_MOST_LINES = 8
_THE_IDEA = Aside(
    "The idea",
    (
        "An NFA is in a set of states at a time. "
        "Each set that it can reach becomes one state of a DFA.",
    ),
)


def determinizing(work: Work, made: SubsetConstruction, stage: Stage) -> Iterator[Chapter]:
    """The NFA, the start subset, and then the row of each subset in the order of discovery."""
    nfa = Figure(Graph.of(made.nfa, work.document.positions), "NFA")

    def step(place: int) -> Step:
        return _subset(made, nfa, stage, place - 1) if place else _start(made, nfa, stage)

    yield Chapter.of("nfa", "NFA", lambda: _nfa(work.document, made, nfa))
    yield Chapter("subsets", "Subsets", len(made.dfa.states) + 1, step, "Skip to the last subset")


def _is_written_out(made: SubsetConstruction) -> bool:
    return made.dfa.start.startswith(("{", "∅"))


def subset_column(made: SubsetConstruction) -> dict[Rich, Column]:
    """The legend of the short names, if the subsets have them."""
    return {} if _is_written_out(made) else {"subset": lambda p: state_set(made.subsets[p])}


def _named(made: SubsetConstruction, state: State) -> Rich:
    if _is_written_out(made):
        return markup.state(state)
    return f"{markup.state(state)} = {state_set(made.subsets[state], 8)}"


def _nfa(document: Document, made: SubsetConstruction, figure: Figure) -> Step:
    size, source = count(len(made.nfa.states), "state"), document.source
    then = "Minimization needs a DFA, so the subset construction comes first."
    if source is None:
        scene = Scene((figure,), (move_grid(made.nfa),), _THE_IDEA, document=document)
        sentence = f"It accepts a word if some run ends in an accepting state. {then}"
        return Step.of(f"An NFA with {size}", sentence, scene)
    grid = move_grid(made.nfa, before={"left to match": source.remainders.__getitem__})
    note = document.notes[-1]
    choices = (Choice(note.offer.label, {"plus": note.offer.value}),) if note.offer else ()
    aside = Aside("How it was read", tuple(each.text for each in document.notes))
    sentence = f"Each state stands for what is left of the expression to match. {then}"
    scene = Scene((figure,), (grid,), aside, choices, document=document)
    return Step.of(f"The expression becomes an NFA with {size}", sentence, scene)


def _found_by(made: SubsetConstruction, rows: int) -> int:
    """How many subsets are known once some rows are done. They are found in order."""
    place = {state: number for number, state in enumerate(made.dfa.states)}
    return 1 + max((place[q] for p, _, q in made.dfa.transitions if place[p] < rows), default=0)


def _scene(made: SubsetConstruction, nfa: Figure, stage: Stage, rows: int, aside: Aside) -> Scene:
    """With so many rows done. Before the first, it is the ε moves that are followed."""
    dfa, current = made.dfa, made.dfa.states[max(rows - 1, 0)]
    found, inside = dfa.states[: _found_by(made, rows)], made.subsets[current]
    followed = dfa.alphabet if rows else (EPSILON,)
    nfa = nfa.lighting(inside)
    nfa = nfa.marking((p, q) for p, a, q in made.nfa.transitions if p in inside and a in followed)
    growing = replace(
        stage.blank,
        title="Subset DFA so far",
        hidden={node.name for node in stage.blank.graph.nodes}.difference(found),
        unexplored=set(dfa.states[rows:]),
    )
    growing = growing.lighting([current])
    growing = growing.marking((p, q) for p, _, q in dfa.transitions if p == current)
    return Scene((nfa, growing), (_subsets_so_far(made, rows),), aside, document=Document(dfa))


def _subsets_so_far(made: SubsetConstruction, rows: int) -> Grid:
    dfa, found = made.dfa, _found_by(made, rows)
    grid = move_grid(
        dfa,
        "Subsets",
        rows=dfa.states[:found],
        before=subset_column(made),
        styles={dfa.states[max(rows - 1, 0)]: "current"},
        new_targets=dfa.states[_found_by(made, rows - 1) : found],
    )

    def without_moves(row: Row) -> Row:
        named = 1 + len(subset_column(made))
        return row._replace(cells=(*row.cells[:named], *(Cell("") for _ in row.cells[named:])))

    note = "A subset accepts (*) if one of its states does. Yellow: newly found."
    return replace(grid, rows=(*grid.rows[:rows], *map(without_moves, grid.rows[rows:])), note=note)


def _start(made: SubsetConstruction, nfa: Figure, stage: Stage) -> Step:
    starts, subset = made.nfa.starts, made.subsets[made.dfa.start]
    sentence = f"Before it reads anything, the NFA is in {phrases.states(starts)}"
    if added := [state for state in subset if state not in starts]:
        sentence += f", or by ε moves in {phrases.states(added)}"
    sentence += f". So the DFA starts in {_named(made, made.dfa.start)}."
    line = (
        "The ε-closure of a set adds all that ε moves lead to. "
        f"The closure of {state_set(starts)} is {state_set(subset)}."
    )
    aside = Aside("ε-closure", (line,))
    return Step("The start subset", sentence, lambda _: _scene(made, nfa, stage, 0, aside))


def _subset(made: SubsetConstruction, nfa: Figure, stage: Stage, place: int) -> Step:
    dfa, state = made.dfa, made.dfa.states[place]
    fresh = dfa.states[_found_by(made, place) : _found_by(made, place + 1)]
    waiting = _found_by(made, place + 1) - place - 1

    def line(symbol: Symbol) -> Rich:
        moved, target = made.nfa.targets(made.subsets[state], symbol), dfa.move(state, symbol)
        if target is None:
            return f"On {markup.strong(symbol)}: no state has a move, so the DFA has none either."
        name = _named(made, target) + (" (new)" if target in fresh else "")
        if moved == made.subsets[target]:
            return f"On {markup.strong(symbol)}: {name}"
        return f"On {markup.strong(symbol)}: {state_set(moved)}, whose ε-closure is {name}"

    def show(_: View) -> Scene:
        lines = tuple(map(line, dfa.alphabet[:_MOST_LINES])) or ("There are no symbols.",)
        if len(dfa.alphabet) > _MOST_LINES:
            lines += ("…and so on for the other symbols.",)
        return _scene(made, nfa, stage, place + 1, Aside("Where its states go together", lines))

    found = phrases.spelled_count(len(fresh), "new subset")
    sentence = f"Following each symbol from all its states finds {found}"
    sentence += f": {phrases.states(fresh)}." if fresh else "."
    if waiting:
        left = phrases.subject(waiting, "subset", "still needs", "still need")
        sentence += f" {phrases.capital(left)} a row."
    else:
        sentence += " Every subset now has its row."
    return Step(f"The moves of {_named(made, state)}", sentence, show)
