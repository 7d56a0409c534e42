"""The timeline under a step."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from nerode.steps.story import Story
from nerode.web.links import Address

_MOST_SEGMENTS = 11
_AROUND = 3


class Segment(NamedTuple):
    """One chapter on the timeline, with how much of it is done."""

    label: str
    url: str
    done: int
    length: int
    current: bool


def timeline(story: Story, number: int, address: Address) -> Iterator[Segment | None]:
    """None is a gap, where chapters are left out."""
    here = story.chapter_at(number)
    shown = _shown(len(story.chapters), here)
    for place in shown:
        if place and place - 1 not in shown:
            yield None
        chapter, first = story.chapters[place], story.firsts[place]
        done = min(max(number - first + 1, 0), chapter.length)
        yield Segment(chapter.label, address.to(first), done, chapter.length, place == here)


def _shown(count: int, here: int) -> Sequence[int]:
    """The first chapter, the last two, and those around the current one."""
    if count <= _MOST_SEGMENTS:
        return range(count)
    middle = min(max(here, 1 + _AROUND), count - 3 - _AROUND)
    return [0, *range(middle - _AROUND, middle + _AROUND + 1), count - 2, count - 1]
