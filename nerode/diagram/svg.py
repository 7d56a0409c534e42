"""A figure as SVG: styled by the page's CSS, or carrying its own colours to stand alone."""

import json
from collections.abc import Hashable, Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from markupsafe import Markup

from nerode.diagram import graph as sizes
from nerode.diagram.figure import INKS, PALETTE, Figure, Style
from nerode.diagram.geometry import ARROWHEAD
from nerode.diagram.graph import Edge, Node
from nerode.diagram.layout import lay_out
from nerode.diagram.shapes import Arc, unit
from nerode.resources import templates

_SMALLEST_VIEW = (400, 150)
"""A small machine is given margins, so that it is not blown up to fill its panel."""
_COLOURINGS = {"page": None, "colour": INKS, "black": dict.fromkeys(INKS, "#000")}


class _Stroke(NamedTuple):
    path: str
    head: str


def _xy(point: complex) -> str:
    return f"{point.real:.1f},{point.imag:.1f}"


def _stroke(arc: Arc) -> _Stroke:
    base = arc.at(1 - ARROWHEAD / arc.length)
    wing = unit(arc.end - base) * 4.4j
    radius, is_long, is_clockwise = f"{arc.radius:.1f}", abs(arc.bend) > 90, arc.bend > 0
    curve = f"A{radius},{radius} 0 {is_long:d} {is_clockwise:d} " if arc.bend else "L"
    path = f"M{_xy(arc.start)}{curve}{_xy(base)}"
    return _Stroke(path, " ".join(map(_xy, (arc.end, base + wing, base - wing))))


def description(figure: Figure) -> str:
    """The diagram in words, for those who cannot see it."""
    transitions: dict[str, list[str]] = {}
    labels = {node.name: node.label for node in figure.nodes()}
    for edge in figure.edges():
        transition = f"on {', '.join(edge.labels)} to {labels[edge.target]}"
        transitions.setdefault(edge.source, []).append(transition)

    def sentence(node: Node) -> str:
        facts = ", ".join(_facts(node, figure))
        name = f"{node.label} ({facts})" if facts else node.label
        return f"State {name}: {'; '.join(transitions.get(node.name, ['no transitions']))}."

    return " ".join(map(sentence, figure.nodes()))


def _facts(node: Node, figure: Figure) -> Iterator[str]:
    if node.start:
        yield "start"
    if node.accepting:
        yield figure.accepting_term
    if node.output is not None:
        yield f"output {node.output}"
    if tag := figure.tags.get(node.name):
        yield f"class {tag.text}"


@cache
def _macros() -> object:
    shared = {"stroke": _stroke, "sizes": sizes, "palette": PALETTE}
    return templates().get_template("diagram/parts.svg").make_module(shared)


@lru_cache(maxsize=6000)
def _part(macro: str, colouring: str, *arguments: Hashable) -> str:
    """One state or arrow. From one step to the next, most of them look the same."""
    return str(getattr(_macros(), macro)(*arguments, _COLOURINGS[colouring]))


def _render(figure: Figure, colouring: str) -> str:
    layout, alone = lay_out(figure.graph), colouring != "page"
    width, height = layout.width, layout.height
    if not alone:
        width, height = max(width, _SMALLEST_VIEW[0]), max(height, _SMALLEST_VIEW[1])
    number = {node.name: place for place, node in enumerate(figure.graph.nodes)}
    trails = [[number[state] for state in trail] for trail in figure.trails]

    def style(edge: Edge) -> Style:
        return figure.arrows.get((edge.source, edge.target), "")

    def arrow(edge: Edge) -> str:
        p, q = edge.source, edge.target
        route, ends = layout.routes[p, q], (number[p], number[q])
        return _part("arrow", colouring, edge, route, ends, style(edge))

    def state(node: Node) -> str:
        p = node.name
        where = layout.places[p], layout.entries.get(p), layout.tags[p].centre, number[p]
        look = figure.members.get(p, (p,)), figure.tags.get(p), figure.states.get(p, "")
        return _part("state", colouring, node, *where, *look)

    # Lit arrows are drawn last, so that they lie on top.
    edges = sorted(figure.edges(), key=lambda edge: style(edge) not in ("", "quiet"))
    template = templates().get_template("diagram/whole.svg")
    return template.render(
        figure=figure,
        layout=layout,
        box=f"{(layout.width - width) / 2} {(layout.height - height) / 2} {width} {height}",
        trails=json.dumps(trails) if trails else "",
        description=description(figure),
        arrows=Markup("".join(map(arrow, edges))),
        states=Markup("".join(map(state, figure.nodes()))),
        sizes=sizes,
        alone=alone,
    )


def inline_svg(figure: Figure) -> Markup:
    """For a page, whose CSS colours it by class."""
    return Markup(_render(figure, "page"))


def standalone_svg(figure: Figure, *, black: bool = False) -> str:
    """For a file. It uses attributes only, which every drawing program understands."""
    return _render(figure.in_black() if black else figure, "black" if black else "colour") + "\n"
