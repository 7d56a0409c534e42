"""A figure as TikZ, in the idiom of its automata library, so that it can be edited by hand."""

import cmath
import math

from nerode.diagram.figure import INKS, PALETTE, Figure
from nerode.diagram.geometry import Layout, unit
from nerode.diagram.graph import Edge, Node
from nerode.diagram.placing import lay_out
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
_UNITS_PER_CM = 50
_WIDEST_CM = 150
"""TeX cannot measure much over five metres, and its curves overflow well before that."""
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
    lines = [r"\begin{tikzpicture}[>=Stealth, auto, semithick, initial text=, align=center]"]
    for colour in sorted({tag.colour for tag in figure.tags.values()}):
        lines.append(
            rf"  \definecolor{{class{colour}}}{{HTML}}{{{PALETTE[colour][0][1:].upper()}}}"
        )
    for style in sorted({*figure.arrows.values(), *figure.states.values()} - {""}):
        lines.append(rf"  \definecolor{{{style}}}{{HTML}}{{{INKS[style][1:].upper()}}}")
    for node in figure.nodes():
        place = layout.places[node.name]
        at = f"({place.x / per_cm:.1f}, {(layout.height - place.y) / per_cm:.1f})"
        text = escape(node.label) + ("" if node.output is None else rf" \\ {escape(node.output)}")
        options = ", ".join(_node_options(node, figure, layout))
        lines.append(rf"  \node[{options}] ({ids[node.name]}) at {at} {{{text}}};")
    for edge in figure.edges():
        shape, swap = _shape(edge, layout)
        style = figure.arrows.get((edge.source, edge.target), "")
        look = [style] * bool(style) + ["very thick"] * (style not in ("", "quiet"))
        options = ", ".join([*shape, *look, *["dashed"] * (style == "second")])
        between = r" \\ " if any("/" in label for label in edge.labels) else ", "
        label = f"node{'[swap]' * swap} {{{between.join(map(escape, edge.labels))}}}"
        arrow = f"edge[{options}]" if options else "edge"
        lines.append(rf"  \path[->] ({ids[edge.source]}) {arrow} {label} ({ids[edge.target]});")
    return "\n".join([*lines, r"\end{tikzpicture}"])


def _side(direction: complex) -> str:
    return _SIDES[round(cmath.phase(direction) / (math.pi / 2)) % 4]


def _node_options(node: Node, figure: Figure, layout: Layout) -> list[str]:
    options = ["state"] + ["accepting"] * node.accepting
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
        options.append(f"draw={style}" + ", very thick" * (style != "quiet"))
    return options


def _shape(edge: Edge, layout: Layout) -> tuple[list[str], bool]:
    """The bend that comes nearest to the route, and whether the label is on its right."""
    route = layout.routes[edge.source, edge.target]
    start, end = layout.places[edge.source].centre, layout.places[edge.target].centre
    if edge.source == edge.target:
        return [f"loop {_side(route.at(0.5) - start)}"], False
    left = unit(end - start) * -1j
    offset = max((((at - start) / left).real for at in route.samples(9)), key=abs)
    nearest = min(route.samples(15), key=lambda at: abs(at - route.label))
    # A bend of angle t rises about 0.3 sin t of the distance between the states.
    rise = abs(offset) / (0.3 * abs(end - start))
    angle = 5 * round(math.degrees(math.asin(min(rise, 0.87))) / 5)
    if (edge.target, edge.source) in layout.routes:
        back = layout.routes[edge.target, edge.source].at(0.5)
        outer = ((route.at(0.5) - back) / left).real
        if angle < 30:
            angle, offset = max(angle, 15), outer
        nearest = route.label - left * outer
    options = [f"bend {'left' if offset > 0 else 'right'}={angle}"] * (angle >= 10)
    options += [f"looseness={rise / 0.87:.1f}"] * (rise > 1)
    return options, ((route.label - nearest) / left).real < 0
