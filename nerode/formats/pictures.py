"""A machine on its own as a picture."""

from nerode import limits
from nerode.diagram.figure import Figure
from nerode.diagram.graph import Graph
from nerode.diagram.svg import standalone_svg
from nerode.diagram.tikz import tikz_document
from nerode.formats.document import Document, Written
from nerode.refusal import RefusalError


def svg_file(document: Document) -> Written:
    """A drawing that stands alone."""
    return Written(standalone_svg(_figure(document)))


def tikz_file(document: Document) -> Written:
    """A whole LaTeX document."""
    return Written(tikz_document(_figure(document)))


def _figure(document: Document) -> Figure:
    if len(document.machine.states) > limits.DRAWN_STATES:
        raise RefusalError(
            f"a diagram can have up to {limits.STEPPED_STATES} states; "
            "choose dot, which Graphviz can draw at any size"
        )
    return Figure(Graph.of(document.machine, document.positions))
