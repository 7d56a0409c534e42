"""What a reader of a diagram relies on, checked on sampled points, not by the layout's sums."""

from itertools import combinations, pairwise

import pytest

from automata import DFA
from nerode.analysis.minimization import Analysis
from nerode.diagram import layout
from nerode.diagram.figure import Figure
from nerode.diagram.graph import Graph
from nerode.diagram.layout import lay_out
from nerode.diagram.shapes import Arc, Box
from nerode.diagram.tikz import tikz_picture
from nerode.steps.scene import ViewOptions
from nerode.stories.registry import build_story
from tests.support.examples import CASES, machine, opened, random_dfa

MACHINES = [opened(random_dfa(size, seed=size)).machine for size in range(2, 15)]
MACHINES += map(machine, ("eight-states", "mealy-six", "mealy-three", "mealy-unreachable"))


def points(arc):
    return [arc.at(step / 40) for step in range(41)]


def counter(size, **steps):
    """A DFA on the numbers below `size`, with a function for each symbol."""
    transitions = [(str(p), a, str(step(p))) for p in range(size) for a, step in steps.items()]
    states = list(map(str, range(size)))
    return DFA(states=states, alphabet=steps, start="0", accepting=["0"], transitions=transitions)


def centres(of):
    return [place.centre for place in lay_out(Graph.of(of)).places.values()]


@pytest.mark.parametrize("drawn", MACHINES, ids=lambda m: f"{m.kind}-{len(m.states)}")
def test_nothing_covers_what_must_be_read(drawn):
    graph = Graph.of(drawn)
    placed = lay_out(graph)
    labels = [Box(placed.routes[edge.arrow].label, edge.half) for edge in graph.edges]
    for (p, q), (arc, label) in placed.routes.items():
        for place in placed.places.values():
            outside = [*points(arc)[1:-1], label]
            assert all(abs(at - place.centre) > place.reach(at - place.centre) for at in outside)
        kept_clear = points(arc) if p == q else [arc.end]
        assert all(tag.distance(at) for tag in placed.tags.values() for at in kept_clear)
    assert not any(tag.overlap(label) for tag in placed.tags.values() for label in labels)


def test_nearly_every_label_is_clearly_nearest_to_its_own_arrow():
    clear = []
    for drawn in MACHINES:
        routes = lay_out(Graph.of(drawn)).routes.values()
        for own, label in routes:
            distances = {arc: min(abs(at - label) for at in points(arc)) for arc, _ in routes}
            nearest = distances.pop(own)
            clear.append(all(distance > 1.2 * nearest for distance in distances.values()))
    assert sum(clear) >= 0.985 * len(clear)


def test_opposite_arrows_bend_alike():
    routes = lay_out(Graph.of(machine("mealy-six"))).routes
    pairs = [(p, q) for p, q in routes if (q, p) in routes]
    assert pairs
    assert all(routes[p, q].arc.bend == routes[q, p].arc.bend > 0 for p, q in pairs)


@pytest.mark.parametrize("size", [2, 5, 9])
def test_a_chain_is_a_row_from_left_to_right(size):
    row = centres(counter(size, a=lambda p: min(p + 1, size - 1), b=lambda p: p))
    assert all(p.imag == q.imag and p.real < q.real for p, q in pairwise(row))


@pytest.mark.parametrize(("columns", "rows"), [(2, 2), (3, 2), (3, 3), (4, 3)])
def test_a_product_of_two_counters_is_a_grid(columns, rows):
    size = columns * rows
    grid = centres(
        counter(
            size, a=lambda p: p - p % columns + (p + 1) % columns, b=lambda p: (p + columns) % size
        )
    )
    for p, q in combinations(range(size), 2):
        assert (grid[p].real == grid[q].real) == (p % columns == q % columns)
        assert (grid[p].imag == grid[q].imag) == (p // columns == q // columns)


def test_a_second_search_finds_the_same_picture(monkeypatch):
    graph = Graph.of(MACHINES[8])
    first = lay_out(graph)
    monkeypatch.setattr(layout, "_layouts", layout.Cache(0, lambda _: 1))
    assert lay_out(graph) is not first
    assert lay_out(graph) == first


@pytest.mark.parametrize("name", ["six-states", "eight-states", "two-merges"])
def test_merged_states_mostly_keep_the_order_of_their_classes(name):
    story = build_story(Analysis(opened(CASES[name]["machine"])), "rounds")
    original, minimal = story.step(len(story)).show(ViewOptions()).figures
    before, after = lay_out(original.graph).places, lay_out(minimal.graph).places
    middles = {p: sum(before[q].centre for q in qs) / len(qs) for p, qs in minimal.members.items()}
    agreement = [
        along(middles[p] - middles[q]) * along(after[p].centre - after[q].centre)
        for p, q in combinations(after, 2)
        for along in (lambda way: way.real, lambda way: way.imag)
    ]
    assert 3 * sum(sign < 0 for sign in agreement) <= sum(sign > 0 for sign in agreement)


def test_tikz_has_round_coordinates_and_plain_bends():
    picture = tikz_picture(Figure(Graph.of(counter(2, a=lambda p: 1 - p))))
    assert "(s0) at (0, 0)" in picture
    assert "(s1) at (2, 0)" in picture
    assert picture.count("edge[bend left=20] node {a}") == 2


@pytest.mark.parametrize(
    ("other", "crosses"),
    [
        (Arc(50 - 80j, 50 + 80j), True),
        (Arc(50, 50 + 80j), False),
        (Arc(5j, 100 + 5j), False),
        (Arc(50, 150, 60), True),
        (Arc(50, 150, -60), False),
    ],
)
def test_an_arc_crosses_only_what_meets_its_own_part_of_the_circle(other, crosses):
    assert Arc(5, 95, 60).crosses(other) == other.crosses(Arc(5, 95, 60)) == crosses
