"""Steps and their parts, in a course's own notation."""

from dataclasses import replace

from nerode.diagram.figure import Figure
from nerode.diagram.graph import Graph
from nerode.steps.scene import Aside, Cell, Choice, Grid, InputForm, Scene
from nerode.steps.story import Chapter, Step, Story
from nerode.wording.notation import USUAL, Notation


def notated_story(story: Story, notation: Notation) -> Story:
    """The same steps under the same numbers."""
    if notation == USUAL:
        return story
    return Story(_chapter(chapter, notation) for chapter in story.chapters)


def _chapter(chapter: Chapter, notation: Notation) -> Chapter:
    def step(place: int) -> Step:
        plain = chapter.step(place)
        return plain._replace(
            headline=notation.text(plain.headline),
            sentence=notation.text(plain.sentence),
            show=lambda view: notated_scene(plain.show(view), notation),
        )

    return replace(chapter, label=notation.prose(chapter.label), step=step)


def notated_scene(scene: Scene, notation: Notation) -> Scene:
    """All that a step shows."""

    def choices(some: tuple[Choice, ...]) -> tuple[Choice, ...]:
        return tuple(choice._replace(label=notation.prose(choice.label)) for choice in some)

    def form(plain: InputForm) -> InputForm:
        fields = (field._replace(label=notation.prose(field.label)) for field in plain.fields)
        return plain._replace(fields=tuple(fields))

    return replace(
        scene,
        figures=tuple(notated_figure(figure, notation) for figure in scene.figures),
        grids=tuple(notated_grid(grid, notation) for grid in scene.grids),
        aside=scene.aside and notated_aside(scene.aside, notation),
        choices=choices(scene.choices),
        further=choices(scene.further),
        forms=tuple(map(form, scene.forms)),
        sentence=notation.text(scene.sentence),
    )


def notated_aside(aside: Aside, notation: Notation) -> Aside:
    lines = tuple(map(notation.text, aside.lines))
    return replace(aside, title=notation.text(aside.title), lines=lines)


def notated_figure(figure: Figure, notation: Notation) -> Figure:
    legend, graph = tuple(map(notation.text, figure.legend)), _graph(figure.graph, notation)
    return replace(figure, graph=graph, legend=legend, accepting_term=notation.accepting)


def _graph(graph: Graph, notation: Notation) -> Graph:
    if notation.empty == USUAL.empty:
        return graph
    label = notation.word_or_label
    nodes = (n if n.label == n.name else replace(n, label=label(n.label)) for n in graph.nodes)
    edges = (replace(edge, labels=tuple(map(label, edge.labels))) for edge in graph.edges)
    return replace(graph, nodes=tuple(nodes), edges=tuple(edges))


def notated_grid(grid: Grid, notation: Notation) -> Grid:
    if notation == USUAL:
        return grid
    if grid.with_marks and notation.marks != USUAL.marks:
        grid = grid.with_marks(notation.marks)

    def cell(plain: Cell) -> Cell:
        label = plain.label
        if label.endswith(", by ε"):
            label = label[:-1] + notation.with_empty_word("ε")
        controls = tuple(
            each._replace(label=notation.prose(each.label)) if each.name == "word" else each
            for each in plain.controls
        )
        return plain._replace(text=notation.text(plain.text), label=label, controls=controls)

    return replace(
        grid,
        title=notation.text(grid.title),
        head=tuple(map(notation.text, grid.head)),
        rows=tuple(row._replace(cells=tuple(map(cell, row.cells))) for row in grid.rows),
        note=notation.text(grid.note),
        foot=tuple(map(cell, grid.foot)),
    )
