"""A layout: plain geometry, with y growing downwards. A point is the complex number x + yj."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Self

from automata.machines import State
from nerode.diagram.graph import Arrow, Graph

ARROWHEAD = 11
_MARGIN = 12
_PANEL = (540, 420)


def unit(vector: complex) -> complex:
    """The direction of a vector."""
    return vector / abs(vector) if vector else 1


@dataclass(frozen=True)
class Place:
    """The ellipse of a state."""

    centre: complex
    rx: float
    ry: float
    corner: complex = 1 - 1j
    """Where its tag goes."""

    @property
    def x(self) -> float:
        return self.centre.real

    @property
    def y(self) -> float:
        return self.centre.imag

    def reach(self, direction: complex) -> float:
        """How far the rim is from the centre, in a direction."""
        way = unit(direction)
        return 1 / abs(complex(way.real / self.rx, way.imag / self.ry))

    def rim(self, direction: complex) -> complex:
        """The point of the rim in a direction."""
        return self.centre + unit(direction) * self.reach(direction)


@dataclass(frozen=True)
class Route:
    """Cubic Bézier curves end to end, then an arrowhead up to `tip`. `label` is a centre."""

    points: tuple[complex, ...]
    tip: complex
    label: complex = 0

    def at(self, share: float) -> complex:
        """The point that share of the way through the curves."""
        curves = len(self.points) // 3
        curve = min(int(share * curves), curves - 1)
        t, (a, b, c, d) = share * curves - curve, self.points[3 * curve : 3 * curve + 4]
        return (1 - t) ** 3 * a + 3 * (1 - t) ** 2 * t * b + 3 * (1 - t) * t**2 * c + t**3 * d

    def samples(self, count: int) -> list[complex]:
        """Points along the way, without its two ends."""
        return [self.at(step / (count + 1)) for step in range(1, count + 1)]

    def moved(self, by: complex) -> Self:
        points = tuple(point + by for point in self.points)
        return replace(self, points=points, tip=self.tip + by, label=self.label + by)


@dataclass(frozen=True)
class Layout:
    """`entries` are the arrows into the start states.

    `note` says why this is not the layout that was asked for, if it is not. A stand-in is made
    without Graphviz, and serves only until that works again.
    """

    places: Mapping[State, Place]
    routes: Mapping[Arrow, Route]
    entries: Mapping[State, Route]
    width: float = 0
    height: float = 0
    note: str = ""
    is_stand_in: bool = False

    @property
    def scale(self) -> float:
        """How large the drawing comes out in the stepper's panel."""
        return min(_PANEL[0] / self.width, _PANEL[1] / self.height)

    def framed(self, graph: Graph) -> Self:
        """Move everything into the smallest box at the origin that holds it."""
        ends: dict[State, list[complex]] = {p: [] for p in self.places}
        for (_, target), route in self.routes.items():
            ends[target].append(route.points[-1])
        tagged = {p: replace(at, corner=_free_corner(at, ends[p])) for p, at in self.places.items()}
        points = list(self._extremes(graph))
        xs, ys = [point.real for point in points], [point.imag for point in points]
        by = complex(_MARGIN - min(xs), _MARGIN - min(ys))
        return replace(
            self,
            places={p: replace(at, centre=at.centre + by) for p, at in tagged.items()},
            routes={arrow: route.moved(by) for arrow, route in self.routes.items()},
            entries={p: route.moved(by) for p, route in self.entries.items()},
            width=round(max(xs) - min(xs) + 2 * _MARGIN),
            height=round(max(ys) - min(ys) + 2 * _MARGIN),
        )

    def _extremes(self, graph: Graph) -> Iterator[complex]:
        for place in self.places.values():
            yield place.centre + complex(-place.rx - 6, place.ry + 6)
            yield place.centre + complex(place.rx + 12, -place.ry - 6)  # Room for a tag.
        for edge in graph.edges:
            route, corner = self.routes[edge.source, edge.target], complex(*edge.size) / 2
            yield from (route.label - corner, route.label + corner)
            yield from route.samples(len(route.points) if len(graph.edges) < 500 else 1)
        yield from (route.points[0] for route in self.entries.values())


def _free_corner(place: Place, arrowheads: list[complex]) -> complex:
    """The first corner at which a tag hides no arrowhead, or else the one that hides least."""

    def room(corner: complex) -> float:
        at = place.centre + complex(corner.real * place.rx * 0.75, corner.imag * place.ry)
        return min([24, *(abs(head - at) for head in arrowheads)])

    return max((1 - 1j, -1 - 1j, 1 + 1j, -1 + 1j), key=room)
