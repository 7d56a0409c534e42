"""Simulated annealing of states over the cells of a lattice.

One state at a time is lifted and put down in the cheapest free cell, after chance has added
something to the cost of each. Chance adds less and less. Its seed and the number of steps are
fixed, and costs are whole numbers, so every computer finds the same placement.
"""

import random
from collections import Counter
from collections.abc import Sequence

from nerode.diagram.graph import Graph
from nerode.diagram.lattice import Lattice, Point

_CROSSING, _PASSING, _GRAZING = 55, 45, 9
_LOOP_INSIDE, _AWAY_FROM_THE_WISH, _BACKWARDS = 3, 4, 3
_FIRST_NOISE, _LAST_NOISE = 150, 15


class Annealing:
    """States are numbered as in the graph. `wishes` are cells that they would like to be near."""

    def __init__(self, graph: Graph, lattice: Lattice, wishes: Sequence[Point] = ()) -> None:
        self._lattice, self._chance = lattice, random.Random(0)
        self._states = range(len(graph.nodes))
        number = {node.name: state for state, node in enumerate(graph.nodes)}
        arrows = [(number[edge.source], number[edge.target]) for edge in graph.edges]
        joined = Counter((min(p, q), max(p, q)) for p, q in arrows if p != q)
        self._neighbours: list[list[tuple[int, int]]] = [[] for _ in self._states]
        for (p, q), count in joined.items():
            self._neighbours[p].append((q, count))
            self._neighbours[q].append((p, count))
        self._start = next((state for state in self._states if graph.nodes[state].start), None)
        depths = [graph.depths.get(node.name, 0) for node in graph.nodes]
        self._cell_costs = [
            [
                self._cell_cost(point, depths[state], has_loop=(state, state) in arrows)
                + (_AWAY_FROM_THE_WISH * _steps(point, wishes[state]) if wishes else 0)
                for point in lattice.points
            ]
            for state in self._states
        ]
        self._cells: list[int] = []
        self._occupied = self._drawn = 0

    def _cell_cost(self, point: Point, depth: int, *, has_loop: bool) -> int:
        """A loop likes the edge, and a state that is far from the start dislikes the left."""
        (x, y), lattice = point, self._lattice
        is_inside = 0 < x < lattice.columns - 1 and 0 < y < lattice.rows - 1
        return _LOOP_INSIDE * (has_loop and is_inside) + _BACKWARDS * max(0, min(depth, 2) - x)

    def improve(self, wanted: Sequence[Point], sweeps: int) -> tuple[int, tuple[Point, ...]]:
        """Begin at the free cells nearest to some points. Give the best cost and placement."""
        self._snap(wanted)
        cost = self._total_cost()
        best = cost, list(self._cells)
        for sweep in range(sweeps):
            noise = _FIRST_NOISE - (_FIRST_NOISE - _LAST_NOISE) * sweep // (sweeps - 1)
            for state in self._states:
                cost += self._move(state, noise)
                if cost < best[0]:
                    best = cost, list(self._cells)
        return best[0], tuple(self._lattice.points[cell] for cell in best[1])

    def _snap(self, wanted: Sequence[Point]) -> None:
        points = self._lattice.points
        self._cells = [0 for _ in self._states]
        self._occupied = 0
        for state in sorted(self._states, key=lambda state: state != self._start):
            cell = min(self._free_cells(state), key=lambda c: _steps(points[c], wanted[state]))
            self._cells[state] = cell
            self._occupied |= 1 << cell
        self._drawn = 0
        for state in self._states:
            self._drawn |= self._segments_of(state)

    def _total_cost(self) -> int:
        """Lift the states one by one, and add up what each cost among those that were left."""
        drawn, occupied, total = self._drawn, self._occupied, 0
        for state in self._states:
            self._toggle_cell(state)
            self._drawn &= ~self._segments_of(state)
            later = [(other, count) for other, count in self._neighbours[state] if other > state]
            total += self._costs(state, later, [self._cells[state]])[0]
        self._drawn, self._occupied = drawn, occupied
        return total

    def _move(self, state: int, noise: int) -> int:
        """Lift a state and put it down again. Give the change in cost."""
        self._toggle_cell(state)
        self._drawn ^= self._segments_of(state)
        free, chance = self._free_cells(state), self._chance.random
        costs = self._costs(state, self._neighbours[state], free)
        noisy = [cost + noise * chance() for cost in costs]
        old, new = free.index(self._cells[state]), noisy.index(min(noisy))
        self._cells[state] = free[new]
        self._toggle_cell(state)
        self._drawn ^= self._segments_of(state)
        return costs[new] - costs[old]

    def _toggle_cell(self, state: int) -> None:
        self._occupied ^= 1 << self._cells[state]

    def _free_cells(self, state: int) -> list[int]:
        """The start state stays in the first column."""
        count = self._lattice.rows if state == self._start else len(self._lattice.points)
        return [cell for cell in range(count) if not self._occupied >> cell & 1]

    def _segments_of(self, state: int) -> int:
        segments = self._lattice.segments[self._cells[state]]
        return sum(segments[self._cells[other]].bit for other, _ in self._neighbours[state])

    def _costs(self, state: int, neighbours: list[tuple[int, int]], cells: list[int]) -> list[int]:
        """What a lifted state would cost in each of some cells."""
        lattice, occupied, own_costs = self._lattice, self._occupied, self._cell_costs[state]
        ends = [(lattice.segments[self._cells[other]], count) for other, count in neighbours]
        costs = []
        for cell in cells:
            drawn = self._drawn
            cost = own_costs[cell] + _PASSING * (lattice.passing[cell] & drawn).bit_count()
            for segments, arrows in ends:
                bit, length, crosses, grazes, passes = segments[cell]
                cost += length * arrows
                if crosses & drawn:
                    cost += _CROSSING * (crosses & drawn).bit_count()
                if grazes & drawn:
                    cost += _GRAZING * (grazes & drawn).bit_count()
                if passes & occupied:
                    cost += _PASSING * (passes & occupied).bit_count()
                drawn |= bit
            costs.append(cost)
        return costs


def _steps(one: Point, other: Point) -> int:
    return abs(one[0] - other[0]) + abs(one[1] - other[1])
