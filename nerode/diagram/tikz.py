"""A figure as TikZ, in the idiom of its automata library, so that it can be edited by hand."""

import cmath
import math

from nerode.diagram.figure import INKS, PALETTE, Figure
from nerode.diagram.geometry import Layout, Route, unit
from nerode.diagram.graph import Edge, Node, in_lines
from nerode.diagram.layout import lay_out
from nerode.latex import escape

PREAMBLE = r"""\usepackage[T1]{fontenc}
\usepackage{tikz}
\usetikzlibrary{automata, arrows.meta}
% Shrinks its argument to the page, if it is larger.
\newsavebox{\fitted}
\newcommand{\fit}[1]{\sbox{\fitted}{#1}%
  \ifdim\wd\fitted>\linewidth \sbox{\fitted}{\resizebox{\linewidth}{!}{\usebox{\fitted}}}\fi
  \ifdim\dimexpr\ht\fitted+\dp\fitted>0.8\textheight
    \resizebox*{!}{0.8\textheight}{\usebox{\fitted}}\else\usebox{\fitted}\fi}"""
_REACH = 0.3915
"""How far TikZ puts a control point, as a share of the distance between the ends."""
_MOST_FITTED = 500
_UNITS_PER_CM = 46
_WIDEST_CM = 150
"""TeX cannot measure much over five metres, and its curves overflow well before that."""
_LOOKS = {
    "": [],
    "quiet": ["quiet"],
    "first": ["first", "very thick"],
    "second": ["second", "very thick", "dashed"],
    "both": ["both", "very thick"],
}
_SIDES = ("right", "below", "left", "above")


def tikz_document(figure: Figure, *, black: bool = False) -> str:
    """A whole document. Its tikzpicture can be copied into another."""
    picture = tikz_picture(figure.in_black() if black else figure)
    body = f"\\begin{{center}}\\fit{{%\n{picture}}}\\end{{center}}"
    head = f"\\documentclass{{article}}\n{PREAMBLE}\n\\pagestyle{{empty}}"
    return f"{head}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"


def tikz_picture(figure: Figure) -> str:
    """One line for each state, and one for each arrow."""
    layout = lay_out(figure.graph)
    ids = {node.name: f"s{place}" for place, node in enumerate(figure.graph.nodes)}
    per_cm = max(_UNITS_PER_CM, max(layout.width, layout.height) / _WIDEST_CM)
    lines = [
        r"\begin{tikzpicture}[>=Stealth, auto, semithick, initial text=, align=center,",
        r"    every edge/.append style={inner sep=2pt}]",
    ]
    if layout.note:
        lines.append(f"  % {escape(layout.note)}")
    for colour in sorted({tag.colour for tag in figure.tags.values()}):
        lines.append(_define(f"class{colour}", PALETTE[colour][0]))
    for style in sorted({*figure.arrows.values(), *figure.states.values()} - {""}):
        lines.append(_define(style, INKS[style]))
    for node in figure.nodes():
        place = layout.places[node.name]
        at = f"({place.x / per_cm:.1f}, {(layout.height - place.y) / per_cm:.1f})"
        texts = in_lines(node.label) if node.output is None else (node.label, node.output)
        text = r" \\ ".join(map(escape, texts))
        options = ", ".join(_node_options(node, figure, layout))
        lines.append(rf"  \node[{options}] ({ids[node.name]}) at {at} {{{text}}};")
    for edge in figure.edges():
        shape, placed = _shape(edge, layout)
        style = figure.arrows.get((edge.source, edge.target), "")
        options = ", ".join([*shape, *_LOOKS[style]])
        between = r" \\ " if any("/" in label for label in edge.labels) else ", "
        where = f"[{', '.join(placed)}]" if placed else ""
        label = f"node{where} {{{between.join(map(escape, edge.labels))}}}"
        arrow = f"edge[{options}]" if options else "edge"
        lines.append(rf"  \path[->] ({ids[edge.source]}) {arrow} {label} ({ids[edge.target]});")
    return "\n".join([*lines, r"\end{tikzpicture}"])


def _define(name: str, colour: str) -> str:
    return rf"  \definecolor{{{name}}}{{HTML}}{{{colour[1:].upper()}}}"


def _side(direction: complex) -> str:
    return _SIDES[round(cmath.phase(direction) / (math.pi / 2)) % 4]


def _node_options(node: Node, figure: Figure, layout: Layout) -> list[str]:
    options = ["state", "accepting"] if node.accepting else ["state"]
    if node.start:
        side = _side(layout.entries[node.name].points[0] - layout.places[node.name].centre)
        options.append("initial" if side == "left" else f"initial {side}")
    if node.radii[0] > node.radii[1]:
        options.append("rectangle, rounded corners=4mm, inner xsep=2.5mm")
    if tag := figure.tags.get(node.name):
        options.append(
            rf"fill=class{tag.colour}, "
            rf"label={{[font=\scriptsize, inner sep=1pt]45:{escape(tag.text)}}}"
        )
    if style := figure.states.get(node.name):
        options.append(f"draw={style}" if style == "quiet" else f"draw={style}, very thick")
    return options


def _shape(edge: Edge, layout: Layout) -> tuple[list[str], list[str]]:
    """The options of the one curve that comes nearest to the route, and those of its label."""
    route = layout.routes[edge.source, edge.target]
    source, target = layout.places[edge.source], layout.places[edge.target]
    if edge.source == edge.target:
        return [f"loop {_side(route.at(0.5) - source.centre)}"], []
    if len(layout.routes) > _MOST_FITTED:
        return ["bend left=10"], []
    wanted, ahead = route.samples(15), target.centre - source.centre
    out, back = unit(route.points[0] - source.centre), unit(route.tip - target.centre)
    straight = max(abs(((at - source.centre) / unit(ahead)).imag) for at in wanted) < 6

    def curve(looseness: float) -> Route:
        start, end = source.rim(out), target.rim(back)
        reach = _REACH * looseness * abs(end - start)
        return Route((start, start + out * reach, end + back * reach, end), end)

    def error(looseness: float) -> float:
        return sum(min(abs(at - on) for on in wanted) for at in curve(looseness).samples(7))

    looseness = 1 if straight else min((1, 0.3, 0.5, 0.7, 1.3, 1.6, 2), key=error)
    drawn = curve(looseness)
    share = min((0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8), key=lambda t: abs(drawn.at(t) - route.label))
    nearest = min(wanted, key=lambda at: abs(at - route.label))
    onward = drawn.at(share + 0.01) - drawn.at(share)
    label = [] if share == 0.5 else [f"pos={share}"]
    if ((route.label - nearest) / onward).imag > 0:
        label.append("swap")
    if straight:
        return [], label
    angles = [f"out={_degrees(out)}", f"in={_degrees(back)}"]
    return angles if looseness == 1 else [*angles, f"looseness={looseness}"], label


def _degrees(direction: complex) -> str:
    """TikZ has y growing upwards."""
    return f"{-math.degrees(cmath.phase(direction)) % 360:.0f}"
