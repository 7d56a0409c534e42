"""How the window is shared between the diagrams and the tables.

It rests on the machine and never on the step, so that nothing jumps from one step to the next.
"""

import math
from collections.abc import Sequence

from nerode.diagram.figure import Figure
from nerode.diagram.graph import Graph
from nerode.diagram.layout import lay_out

# In pixels, as stepper.css has them in a window of 1366 by 768.
_SIDE_BY_SIDE, _STACKED = (440, 460), (900, 215)
_LEGEND_WIDTHS = {"": 620, "wide": 600, "wider": 510}
_TAG, _CHARACTER = 70, 9.5
_MOST_LEGEND_LINES, _LINES_FOR_MANY_STATES, _MANY_STATES = 4, 2, 12


def proportions(figures: Sequence[Figure]) -> str:
    """The classes for stepper.css."""
    classes = [f"figures-{len(figures)}"]
    if figures:
        graph, width = figures[0].graph, _width_of_tables(figures[0].graph)
        classes += [width, _height_of_rows(graph), f"legend-{_legend_lines(graph, width)}"]
    if len(figures) > 1 and _scale(figures, *_STACKED) > _scale(figures, *_SIDE_BY_SIDE):
        classes.append("stacked")
    return " ".join(filter(None, classes))


def _scale(figures: Sequence[Figure], width: int, height: int) -> float:
    layouts = (lay_out(figure.graph) for figure in figures)
    return min(1, *(min(width / layout.width, height / layout.height) for layout in layouts))


def _width_of_tables(graph: Graph) -> str:
    """More states, more symbols, longer names and outputs all widen the tables."""
    symbols = sum(len(edge.labels) for edge in graph.edges) / len(graph.nodes)
    name = max(len(node.label) for node in graph.nodes)
    has_outputs = any("/" in edge.labels[0] for edge in graph.edges)
    need = len(graph.nodes) + symbols * ((3 if has_outputs else 1.5) + name / 2)
    return "" if need <= 12 else "wide" if need <= 16 else "wider"


def _height_of_rows(graph: Graph) -> str:
    return "few-states" if len(graph.nodes) <= 6 else "many-states" if len(graph.nodes) > 9 else ""


def _legend_lines(graph: Graph, width: str) -> int:
    """Enough for every state to be in a class of its own, unless the diagram needs the room."""
    if len(graph.nodes) > _MANY_STATES:
        return _LINES_FOR_MANY_STATES
    needed = sum(_TAG + _CHARACTER * len(node.label) for node in graph.nodes)
    return min(math.ceil((needed + _TAG) / _LEGEND_WIDTHS[width]), _MOST_LEGEND_LINES)
