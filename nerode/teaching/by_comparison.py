"""The story of a comparison: the table of the union, the verdict, and then the evidence."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from automata.comparison import Isomorphism
from automata.pairs import Pair, Pairs, Table
from automata.table_filling import fill_table, last_round
from nerode.diagram.figure import Figure
from nerode.diagram.graph import Graph
from nerode.formats.document import Document
from nerode.teaching import phrases, replay, rich
from nerode.teaching.board import after_round
from nerode.teaching.by_table import round_summary
from nerode.teaching.comparing import SIDES, Comparison
from nerode.teaching.move_grid import move_grid
from nerode.teaching.phrases import count
from nerode.teaching.scene import Aside, Cell, Grid, Row, Scene, View
from nerode.teaching.stage import Stage, ringed
from nerode.teaching.story import Chapter, Step
from nerode.teaching.tags import by_number


def by_comparison(comparison: Comparison) -> Iterator[Chapter]:
    """The rounds stop as soon as the cell of the two start states is marked."""
    union, word = comparison.union, comparison.counterexample
    starts = union.sides[0].start, union.sides[1].start
    graph = Graph.of(union.machine, starts=starts)
    stage = Stage.around(union.machine, graph, union.dead, "Both machines")
    table = fill_table(union.machine)
    last = last_round(table) if word is None else len(word)
    yield Chapter.of("union", "Side by side", lambda: _union(comparison, stage, starts))
    for number in range(union.machine.first_round, last + 1):
        yield Chapter.of(
            f"round-{number}", f"Round {number}", partial(_round, stage, table, starts, number)
        )
    yield Chapter.of("verdict", "Verdict", lambda: _verdict(comparison, stage, table, last))
    if word is None:
        same = union.isomorphism()
        yield Chapter(
            "isomorphism",
            "Isomorphism",
            len(same.matches),
            partial(_match, stage, same),
            "Skip to the last state",
        )
    if comparison.are_transducers:
        yield Chapter.of("counterparts", "Counterparts", lambda: _counterparts(comparison, stage))


def _union(comparison: Comparison, stage: Stage, starts: Pair) -> Step:
    sentence = (
        "Take them as one machine. "
        f"They are equivalent exactly when their start states, {phrases.states(starts)}, are."
    )
    lines = [
        note.text for work in comparison.works for note in work.document.notes
    ] + comparison.changes
    if starts[0] != comparison.works[0].given.start:
        lines.append("Some names occur in both, so the first machine's carry ₁ and the second's ₂.")
    if comparison.union.dead:
        lines.append(f"Missing moves lead to one dead state, {rich.state(comparison.union.dead)}.")
    grids = (
        move_grid(side, f"The {name} machine")
        for name, side in zip(SIDES, comparison.union.sides, strict=True)
    )
    aside = Aside("What was done first", tuple(lines)) if lines else None
    scene = Scene(
        (ringed(stage.blank, starts[:1], starts[1:]),), tuple(grids), aside, document=stage.document
    )
    return Step("Two machines, side by side", sentence, lambda _: scene)


def _round(stage: Stage, table: Table, starts: Pair, number: int) -> Step:
    step = round_summary(stage, table, number)
    board = after_round(table, number, finished=number == last_round(table))
    sentence = step.sentence
    if board.marked(starts):
        sentence = (
            f"The start states {phrases.states(starts)} are among them, so there is no need to go "
            "on."
        )
    board = replace(
        board, styles={starts: "tested"}, note=f"{board.note} Framed: the start states."
    )
    return Step(
        step.headline, sentence, lambda view: board.scene(stage, view, stage.blank, default=starts)
    )


def _verdict(comparison: Comparison, stage: Stage, table: Table, last: int) -> Step:
    sides, word = comparison.union.sides, comparison.counterexample

    def show(view: View) -> Scene:
        if word is None:
            figure = replace(stage.blank, tags=by_number(stage.tags, table.partition))
            starts = Pairs(table.machine).of(sides[0].start, sides[1].start)
            return after_round(table, last, finished=True).scene(
                stage, view, figure, default=starts
            )
        figures = []
        for run, side in enumerate(sides):
            trails: list[tuple[str, ...]] = [(), ()]
            trails[run] = side.path(word)
            figures.append(Figure(Graph.of(side), f"The {SIDES[run]} machine").replaying(*trails))
        lines = tuple(
            replay.run_line(side, word, side.start, run) for run, side in enumerate(sides)
        )
        aside = Aside(f"The counterexample: {replay.reading(word, table.machine)}", lines, "runs")
        return Scene(tuple(figures), (), aside, document=stage.document)

    return Step(*comparison.verdict, show)


def _match(stage: Stage, same: Isomorphism, place: int) -> Step:
    match, done = same.matches[place], same.matches[: place + 1]
    size = count(len(same.matches), "state")
    sentence = (
        f"Minimize the reachable part of each: both then have {size}. "
        "Their start states correspond."
    )
    if match.after:
        sentence = (
            f"States {phrases.states(match.after)} correspond, and {rich.strong(match.symbol)} "
            "leads them here."
        )
    if place == len(same.matches) - 1:
        sentence += (
            " Every state now has its partner: the minimal machines differ only in their names."
        )

    def show(_: View) -> Scene:
        figures = []
        for run, machine in enumerate((same.first, same.second)):
            tags = by_number(stage.tags, [((m.first, m.second)[run],) for m in done])
            here = [(match.first, match.second)[run]]
            arrows: list[set[Pair]] = [set(), set()]
            arrows[run] = {(match.after[run], here[0])} if match.after else set()
            figure = Figure(Graph.of(machine), f"The {SIDES[run]}, minimized", tags).marking(
                *arrows
            )
            figures.append(ringed(figure, here * (not run), here * run))
        rows = tuple(
            Row(
                (
                    Cell(rich.tag(stage.tags[number]), heading=True),
                    Cell(rich.state(m.first)),
                    Cell(rich.state(m.second)),
                ),
                "new" * (m is match),
                (m.first, m.second),
            )
            for number, m in enumerate(done)
        )
        grid = Grid("The isomorphism", ("class", *SIDES), rows)
        return Scene(tuple(figures), (grid,), document=Document(same.first))

    return Step(
        f"{rich.state(match.first)} corresponds to {rich.state(match.second)}", sentence, show
    )


def _counterparts(comparison: Comparison, stage: Stage) -> Step:
    lone = comparison.without_counterpart
    rows = tuple(
        Row(
            (Cell(rich.state(state), heading=True), Cell(phrases.states(others) or "none", "text")),
            "new" * (not others),
            (state, *others),
        )
        for state, others in comparison.union.counterparts().items()
    )
    grid = Grid(
        "Counterparts", ("state", "behaves like"), rows, "Unreachable states count here too."
    )
    scene = Scene((ringed(stage.blank, lone),), (grid,), document=stage.document)
    headline = (
        "Some states have no counterpart" if lone else "Each machine can stand in for the other"
    )
    sentence = f"{comparison.counterparts} A counterpart writes the same outputs on every word."
    return Step(headline, sentence, lambda _: scene)
