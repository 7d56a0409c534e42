"""Arrows, loops and labels for states that have been placed already."""

import cmath
from collections.abc import Iterator, Mapping
from dataclasses import replace

from automata.machines import State
from nerode.diagram.geometry import ARROWHEAD, Layout, Place, Route, unit
from nerode.diagram.graph import Arrow, Edge, Graph

_DIRECTIONS = [cmath.rect(1, cmath.pi * step / 8) for step in range(16)]
_UP, _LEFT = -1j, -1 + 0j
_ENTRY, _LOOP = 34, 52
_MOST_EDGES_WITH_CARE = 400


def with_arcs(graph: Graph, centres: list[complex], routed: Mapping[Arrow, Route] = {}) -> Layout:
    """Draw every arrow that is not `routed` already, and find a free spot for each label."""
    places = {n.name: Place(at, *n.radii) for n, at in zip(graph.nodes, centres, strict=True)}
    careful = len(graph.edges) <= _MOST_EDGES_WITH_CARE
    arrows = dict.fromkeys((edge.source, edge.target) for edge in graph.edges)
    routes = dict(routed)
    busy: dict[State, list[complex]] = {state: [] for state in places}
    for p, q in arrows:
        if p != q:
            others = [at for r, at in places.items() if r not in (p, q)] if careful else []
            route = routes.get((p, q)) or _clear_arc(places[p], places[q], (q, p) in arrows, others)
            routes[p, q] = route
            busy[p].append(unit(route.points[0] - places[p].centre))
            busy[q].append(unit(route.tip - places[q].centre))
    entries = {}
    for node in graph.nodes:
        place = places[node.name]
        between = [other.centre - place.centre for other in places.values() if other != place]
        busy[node.name] += [unit(way) for way in between if abs(way) < 2 * place.rx + _LOOP + 20]
        if node.start:
            way = _free_direction(busy[node.name], _LEFT, 0.5)
            entries[node.name] = straight(place.rim(way) + way * _ENTRY, place.rim(way))
            busy[node.name].append(way)
        if (node.name, node.name) in arrows:
            routes[node.name, node.name] = _loop(place, _free_direction(busy[node.name], _UP, 0.9))
    return Layout(places, _labelled(graph, routes, places, careful), entries).framed(graph)


def straight(start: complex, tip: complex) -> Route:
    """A straight arrow."""
    end = tip - unit(tip - start) * ARROWHEAD
    return Route((start, start, end, end), tip)


def _arc(source: Place, target: Place, bend: float) -> Route:
    across = unit(target.centre - source.centre) * -1j
    control = (source.centre + target.centre) / 2 + across * bend
    start, tip = source.rim(control - source.centre), target.rim(control - target.centre)
    control = control if bend else (start + tip) / 2
    end = tip + unit(control - tip) * ARROWHEAD
    return Route((start, (start + 2 * control) / 3, (end + 2 * control) / 3, end), tip)


def _clear_arc(source: Place, target: Place, opposed: bool, others: list[Place]) -> Route:
    """The flattest arc that passes through fewest states. Opposite arrows bend apart."""
    length, middle = abs(target.centre - source.centre), (source.centre + target.centre) / 2
    near = [place for place in others if abs(place.centre - middle) < length / 2 + place.rx]
    bends = (16 + length / 10, 80, 130) if opposed else (0, 40, -40, 85, -85, 130, -130)

    def hits(route: Route) -> int:
        points = route.samples(min(int(length / 25), 14))
        return sum(any(abs(at - place.centre) < place.rx + 7 for at in points) for place in near)

    tried: list[tuple[int, int, Route]] = []
    for bend in bends:
        route = _arc(source, target, bend)
        tried.append((hits(route), len(tried), route))
        if not tried[-1][0]:
            break
    return min(tried)[2]


def _free_direction(busy: list[complex], liked: complex, enough: float) -> complex:
    def room(way: complex) -> float:
        return min([enough, *(abs(way - other) for other in busy)]) - abs(way - liked) / 20

    return max(_DIRECTIONS, key=room)


def _loop(place: Place, way: complex) -> Route:
    turn = cmath.rect(1, 0.42 * place.ry / place.reach(way * 1j))
    start, tip = place.rim(way / turn), place.rim(way * turn)
    out, back = way * cmath.rect(1, -0.5), way * cmath.rect(1, 0.4)
    end = tip + back * ARROWHEAD
    return Route((start, start + out * _LOOP, tip + back * _LOOP, end), tip)


def _labelled(
    graph: Graph, routes: Mapping[Arrow, Route], places: Mapping[State, Place], careful: bool
) -> dict[Arrow, Route]:
    boxes = [(place.centre, complex(place.rx, place.ry)) for place in places.values()]
    if len(routes) <= 80:
        boxes += [(at, 5 + 5j) for route in routes.values() for at in route.samples(12)]
    labelled = {}
    for edge in graph.edges:
        route, half = routes[edge.source, edge.target], complex(*edge.size) / 2
        tried: list[tuple[float, int, complex]] = []
        for spot in _spots(edge, route):
            tried.append((_overlap(spot, half, boxes) if careful else 0, len(tried), spot))
            if not tried[-1][0]:
                break
        boxes.append((min(tried)[2], half))
        labelled[edge.source, edge.target] = replace(route, label=boxes[-1][0])
    return labelled


def _spots(edge: Edge, route: Route) -> Iterator[complex]:
    """Places beside the arrow, the best first: halfway along, on the outside of its bend."""
    width, height = edge.size
    bulge = route.at(0.5) - (route.points[0] + route.points[-1]) / 2
    for share in (0.5, 0.35, 0.65, 0.2, 0.8):
        side = unit(route.at(share + 0.02) - route.at(share - 0.02)) * -1j
        side *= -1 if (bulge / side).real < -1 else 1
        gap = 3 + (abs(side.real) * width + abs(side.imag) * height) / 2
        yield route.at(share) + side * gap
        if edge.source != edge.target:
            yield route.at(share) - side * gap


def _overlap(spot: complex, half: complex, boxes: list[tuple[complex, complex]]) -> float:
    total = 0.0
    for centre, other in boxes:
        across = half.real + other.real - abs(spot.real - centre.real) - 3
        if across > 0 and (down := half.imag + other.imag - abs(spot.imag - centre.imag) - 3) > 0:
            total += across * down
    return total
