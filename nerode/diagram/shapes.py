"""Plane geometry, with y growing downwards. A point is the complex number x + yj."""

import cmath
import math
from dataclasses import dataclass
from typing import NamedTuple, Self

from automata.cached import cached_attribute

UP, LEFT = -1j, -1 + 0j
DIRECTIONS = [cmath.rect(1, math.pi * step / 8) for step in range(16)]
_NEARLY_STRAIGHT = 1e-4
"""A straight line is taken for an arc of a huge circle, so that one formula serves for both."""


def unit(vector: complex) -> complex:
    """The direction of a vector."""
    return vector / abs(vector) if vector else 1


def to_the_left(degrees: float) -> complex:
    """What to multiply a vector by, to turn it to its left."""
    return cmath.rect(1, -math.radians(degrees))


class Box(NamedTuple):
    """An upright rectangle. `half` leads from its centre to its lower right corner."""

    centre: complex
    half: complex

    def overlap(self, other: "Box") -> float:
        """How far two boxes reach into each other, or 0."""
        between, both = other.centre - self.centre, self.half + other.half
        return max(0, min(both.real - abs(between.real), both.imag - abs(between.imag)))

    def distance(self, point: complex) -> float:
        """How far a point is outside the box, or 0."""
        away = point - self.centre
        across, down = abs(away.real) - self.half.real, abs(away.imag) - self.half.imag
        return math.hypot(max(across, 0), max(down, 0))


def beside(point: complex, way: complex, half: complex, gap: float) -> Box:
    """The box that keeps a gap from a line through `point`, on the side to which `way` points."""
    reach = abs(way.real) * half.real + abs(way.imag) * half.imag
    return Box(point + way * (gap + reach), half)


@dataclass(frozen=True)
class Arc:
    """Part of a circle, which sets out `bend` degrees to the left of the straight way."""

    start: complex
    end: complex
    bend: float = 0

    @cached_attribute
    def _angle(self) -> float:
        return math.radians(self.bend) or _NEARLY_STRAIGHT

    @cached_attribute
    def centre(self) -> complex:
        return (self.start + self.end + (self.end - self.start) * 1j / math.tan(self._angle)) / 2

    @cached_attribute
    def radius(self) -> float:
        return abs(self.start - self.centre)

    @cached_attribute
    def length(self) -> float:
        return 2 * abs(self._angle) * self.radius

    @cached_attribute
    def middle(self) -> complex:
        return self.at(0.5)

    @cached_attribute
    def reach(self) -> float:
        """The arc is the part of its circle that lies within this distance of its middle."""
        return abs(self.start - self.middle)

    def at(self, share: float) -> complex:
        """The point that share of the way along."""
        angle = self._angle
        scale = math.sin(angle * share) / math.sin(angle)
        return self.start + (self.end - self.start) * cmath.rect(scale, angle * (share - 1))

    def left_at(self, share: float) -> complex:
        """The direction to the left of someone who travels along the arc."""
        return unit(self.end - self.start) * cmath.rect(1, self._angle * (2 * share - 1)) * UP

    def nearest(self, point: complex) -> complex:
        """The point of the arc that is nearest to another."""
        on_circle = self.centre + unit(point - self.centre) * self.radius
        if abs(on_circle - self.middle) <= self.reach:
            return on_circle
        return self.start if abs(point - self.start) < abs(point - self.end) else self.end

    def crosses(self, other: "Arc") -> bool:
        """Whether either point where the two circles meet lies on both arcs."""
        if abs(self.middle - other.middle) > self.reach + other.reach:
            return False
        between = other.centre - self.centre
        distance = abs(between)
        if not abs(self.radius - other.radius) < distance < self.radius + other.radius:
            return False
        along = (self.radius**2 - other.radius**2 + distance**2) / (2 * distance)
        across = math.sqrt(max(0, self.radius**2 - along**2))
        for side in (across, -across):
            point = self.centre + between / distance * complex(along, side)
            if abs(point - self.middle) <= self.reach and abs(point - other.middle) <= other.reach:
                return True
        return False

    def moved(self, by: complex) -> Self:
        return type(self)(self.start + by, self.end + by, self.bend)
