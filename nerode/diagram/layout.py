"""Choosing how a graph is laid out. The choice rests on size alone, so every server agrees."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import graphviz

from nerode import limits
from nerode.cache import Cache
from nerode.diagram import spacing
from nerode.diagram.arcs import straight, with_arcs
from nerode.diagram.geometry import Layout, Place, Route
from nerode.diagram.graph import Arrow, Edge, Graph
from nerode.diagram.graphviz_pool import EngineError, ask
from nerode.log import log

RETRY_SECONDS = 5.0
"""How long a stand-in serves, so that one page waits for a hung Graphviz only once."""
_POINTS_PER_INCH = 72
# `dot` draws these sizes in a tenth of a second; at 40 states and 6 symbols it takes ten seconds.
_DOT_NODES, _DOT_EDGES = 32, 64
_ROUTED_EDGES = 100
_LEGIBLE = 0.65

_layouts: Cache[Layout] = Cache(
    40_000,
    weigh=lambda layout: 5 + len(layout.places) + len(layout.routes),
    lifetime=lambda layout: RETRY_SECONDS if layout.is_stand_in else math.inf,
)


_deadline: float | None = None


def lay_out_in_a_hurry() -> None:
    """From now on, give Graphviz only as long as a request can wait. A server calls this."""
    global _deadline
    _deadline = limits.LAYOUT_SECONDS


def lay_out(graph: Graph) -> Layout:
    """Lay a graph out, once. If Graphviz fails, a stand-in serves until it works again."""
    return _layouts.get(graph, lambda: _new_layout(graph))


def _new_layout(graph: Graph) -> Layout:
    centres, note = _own_centres(graph)
    try:
        layout = _arranged(graph, centres) if centres else _automatic(graph)
    except EngineError as error:
        done = "The arrows are drawn simply" if centres else "The states are on a circle"
        note = f"{done}, since {error}."
        log.warning("%s", note)
        layout = replace(with_arcs(graph, centres or spacing.on_a_circle(graph)), is_stand_in=True)
    return replace(layout, note=note)


def _own_centres(graph: Graph) -> tuple[list[complex], str]:
    """The user's positions with room for the arrows; or none, and why they cannot be used."""
    centres = [complex(*position) for position in graph.positions if position]
    if not centres:
        return [], ""
    if len(centres) < len(graph.nodes):
        return [], "The layout is automatic, since not every state has a position."
    factor = spacing.room_needed(graph, centres)
    if factor is None:
        return [], "The layout is automatic, since two states overlap in the one that was given."
    return [centre * factor for centre in centres], ""


def _automatic(graph: Graph) -> Layout:
    if len(graph.nodes) > _DOT_NODES or len(graph.edges) > _DOT_EDGES:
        return _by_springs(graph)
    across = _by_ranks(graph, downwards=False)
    if across.scale >= _LEGIBLE:
        return across
    other = max(_by_ranks(graph, downwards=True), _by_springs(graph), key=lambda it: it.scale)
    return other if other.scale > 1.2 * across.scale else across


def _by_ranks(graph: Graph, *, downwards: bool) -> Layout:
    """`dot`, with room kept for every label. Long names fit better from top to bottom."""
    direction = "TB" if downwards else "LR"
    source, number = _nodes(graph, rankdir=direction, nodesep="0.36", ranksep="0.3")
    for node in graph.nodes:
        if node.start:
            source.node(f"start{number[node.name]}", shape="point", width="0.05", height="0.05")
            source.edge(f"start{number[node.name]}", number[node.name], weight="100")
    for edge in graph.edges:
        width, height = edge.size
        box = '<<table fixedsize="true" width="{}" height="{}"><tr><td></td></tr></table>>'
        source.edge(number[edge.source], number[edge.target], label=box.format(width, height + 8))
    answer = _ask(source, "dot")
    centres = _centres(answer, graph)
    places = {n.name: Place(at, *n.radii) for n, at in zip(graph.nodes, centres, strict=True)}
    way = -1j if downwards else -1
    tips = {node.name: places[node.name].rim(way) for node in graph.nodes if node.start}
    entries = {state: straight(tip + 32 * way, tip) for state, tip in tips.items()}
    return Layout(places, _routes(answer, graph.edges, number), entries).framed(graph)


def _by_springs(graph: Graph) -> Layout:
    """`neato` places the states; its routing is too slow for dense machines, so arcs join them."""
    source, number = _nodes(graph, splines="none", start="1", maxiter="300")
    joined = dict.fromkeys(tuple(sorted((edge.source, edge.target))) for edge in graph.edges)
    for p, q in joined:
        if p != q:
            source.edge(number[p], number[q], len="1.5")
    centres = spacing.as_landscape(graph, _centres(_ask(source, "neato"), graph))
    labels = sorted(max(edge.size) for edge in graph.edges) or [0]
    gap = 32 + min(labels[len(labels) * 3 // 4], 150) + min(4 * len(joined) / len(centres), 40)
    return with_arcs(graph, spacing.pushed_apart(graph, centres, gap))


def _arranged(graph: Graph, centres: list[complex]) -> Layout:
    """The user's own positions, with Graphviz routing the arrows round the states."""
    # Graphviz draws opposite arrows almost on top of each other, so those become arcs.
    arrows = {(edge.source, edge.target) for edge in graph.edges}
    single = [edge for edge in graph.edges if (edge.target, edge.source) not in arrows]
    routes = {}
    if len(single) <= _ROUTED_EDGES:
        source, number = _nodes(graph, splines="true", esep="+9", sep="+10", notranslate="true")
        for node, at in zip(graph.nodes, centres, strict=True):
            source.node(number[node.name], pos=f"{at.real},{-at.imag}")
        for edge in single:
            source.edge(number[edge.source], number[edge.target])
        routes = _routes(_ask(source, "nop"), single, number)
    return with_arcs(graph, centres, routes)


def _nodes(graph: Graph, **attributes: str) -> tuple[Any, dict[str, str]]:
    """Nodes are numbered, because Graphviz gives many names a meaning of its own."""
    shape = {"shape": "ellipse", "fixedsize": "true", "label": ""}
    source = graphviz.Digraph(graph_attr=attributes, node_attr=shape)
    number = {node.name: str(place) for place, node in enumerate(graph.nodes)}
    starts = [node for node in graph.nodes if node.start]
    if attributes.get("rankdir") == "LR":  # `dot` then stacks separate parts from the bottom up.
        starts.reverse()
    for node in (*starts, *(node for node in graph.nodes if not node.start)):
        width, height = (f"{2 * radius / _POINTS_PER_INCH:.3f}" for radius in node.radii)
        source.node(number[node.name], width=width, height=height)
    return source, number


def _ask(source: Any, program: str) -> Any:
    request = {"lay out": source.source, "program": program}
    answer = ask(request, _deadline or limits.UNHURRIED_SECONDS)
    if "error" in answer:
        raise EngineError(f"Graphviz failed ({answer['error']})")
    return answer


def _point(text: str) -> complex:
    x, y = text.split(",")[-2:]
    return complex(float(x), -float(y))


def _centres(answer: Any, graph: Graph) -> list[complex]:
    return [_point(answer["nodes"][str(place)]) for place in range(len(graph.nodes))]


def _routes(answer: Any, edges: Sequence[Edge], number: dict[str, str]) -> dict[Arrow, Route]:
    routes = {}
    for edge in edges:
        curve, label = answer["edges"][f"{number[edge.source]} {number[edge.target]}"]
        if not curve.startswith("e,") or ";" in curve:
            raise EngineError("Graphviz left an arrow without a route")
        tip, *points = map(_point, curve.split())
        routes[edge.source, edge.target] = Route(tuple(points), tip, _point(label or "0,0"))
    return routes
