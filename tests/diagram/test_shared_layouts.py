"""Layouts that the processes of a server share."""

import os
import threading
from dataclasses import replace

import pytest

from nerode.diagram.graph import Graph
from nerode.diagram.layout import lay_out
from nerode.diagram.shared_layouts import SharedLayouts
from tests.support.examples import machine, opened

GRAPH = Graph.of(machine("six-states"))


def never():
    raise AssertionError("it was laid out again")


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_one_process_takes_what_another_laid_out():
    shared, layout = SharedLayouts(), lay_out(GRAPH)
    if (child := os.fork()) == 0:
        try:
            shared.get(GRAPH, lambda: layout)
        finally:
            os._exit(0)
    os.waitpid(child, 0)
    assert shared.get(GRAPH, never) == layout


def test_a_stand_in_and_a_damaged_slot_are_laid_out_again():
    shared, layout = SharedLayouts(), lay_out(GRAPH)
    shared.get(GRAPH, lambda: replace(layout, is_stand_in=True))
    assert shared.get(GRAPH, lambda: layout) is layout
    place = shared._memory.find(b"Layout")
    shared._memory[place : place + 1] = b"?"
    assert shared.get(GRAPH, lambda: layout) is layout


def test_a_layout_that_hangs_does_not_stop_the_others():
    shared, layout = SharedLayouts(), lay_out(GRAPH)
    begun, released = threading.Event(), threading.Event()

    def hang():
        begun.set()
        released.wait(30)
        return layout

    other = threading.Thread(target=shared.get, args=(Graph.of(opened("a\n->p p").machine), hang))
    other.start()
    begun.wait(30)
    assert shared.get(GRAPH, lambda: layout) is layout
    assert other.is_alive()
    released.set()
    other.join()
