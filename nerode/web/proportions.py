"""How the window is shared between the diagrams and the tables."""

from collections.abc import Sequence

from nerode.diagram.figure import Figure
from nerode.diagram.placing import lay_out


def is_stacked(figures: Sequence[Figure]) -> bool:
    """Whether two diagrams come out larger one above the other than side by side."""
    layouts = [lay_out(figure.graph) for figure in figures]

    def scale(width: int, height: int) -> float:
        return min(1, *(min(width / layout.width, height / layout.height) for layout in layouts))

    return len(figures) > 1 and scale(820, 215) > scale(420, 460)


def room_for_tables(figures: Sequence[Figure]) -> str:
    """More states, more symbols and longer names all widen the tables."""
    if not figures:
        return ""
    graph = figures[0].graph
    symbols = sum(len(edge.labels) for edge in graph.edges) / len(graph.nodes)
    name = max(len(node.label) for node in graph.nodes)
    need = len(graph.nodes) + symbols * (1.5 + name / 2)
    return "" if need <= 12 else "wide" if need <= 16 else "wider"
