"""Steps in order. A story can have a hundred thousand, so each is made only when it is wanted."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple, Self

from nerode.formats.link import BadLinkError
from nerode.steps.scene import Scene, View
from nerode.wording.markup import Rich


class Step(NamedTuple):
    """One headline and one sentence, about this machine."""

    headline: Rich
    sentence: Rich
    show: Callable[[View], Scene]

    @classmethod
    def of(cls, headline: Rich, sentence: Rich, scene: Scene) -> Self:
        """A step that looks the same whatever the reader chooses."""
        return cls(headline, sentence, lambda _: scene)


@dataclass(frozen=True)
class Chapter:
    """One entry of the timeline. `skip` labels the link to its last step."""

    key: str
    label: str
    length: int
    step: Callable[[int], Step]
    skip: str = ""

    @classmethod
    def of(cls, key: str, label: str, make: Callable[[], Step]) -> Self:
        """A chapter of one step."""
        return cls(key, label, 1, lambda _: make())


class Story:
    """Steps are numbered from 1, as in links."""

    def __init__(self, chapters: Iterable[Chapter]) -> None:
        self.chapters = tuple(chapter for chapter in chapters if chapter.length)
        self.firsts = list(accumulate((chapter.length for chapter in self.chapters), initial=1))

    def __len__(self) -> int:
        return self.firsts[-1] - 1

    def chapter_at(self, number: int) -> int:
        """The place of the chapter that holds a step."""
        return bisect_right(self.firsts, number) - 1

    def step(self, number: int) -> Step:
        """Make one step."""
        place = self.chapter_at(number)
        return self.chapters[place].step(number - self.firsts[place])

    def plain_number(self, number: int) -> int:
        """The step's number in a link that is shared, which has no questions added."""
        return number

    def find(self, key: str) -> int | None:
        """The first step of a chapter, if the story has it."""
        found = zip(self.chapters, self.firsts, strict=False)
        return next((first for chapter, first in found if chapter.key == key), None)

    def __iter__(self) -> Iterator[Step]:
        return map(self.step, range(1, len(self) + 1))


_BEFORE_ANY_METHOD = ("nfa", "subsets", "machine", "reachable", "dead")
_AFTER_ANY_METHOD = ("merge", "minimal")


def locate(story: Story, step: str) -> int:
    """A step is named by its number or its chapter. `begin` is where the method itself begins."""
    if step.isascii() and step.isdigit() and len(step) < 10:
        if not 1 <= int(step) <= len(story):
            raise BadLinkError(f"there is no step {step}; the last is step {len(story):,}")
        return int(step)
    if found := story.find(step):
        return found
    if step in _AFTER_ANY_METHOD:
        return len(story)
    if _is_shared(step) or step in ("begin", "read"):
        own = (chapter.key for chapter in story.chapters if chapter.key not in _BEFORE_ANY_METHOD)
        return story.find(next(own)) or 1
    raise BadLinkError("the step in this link is cut off or was changed")


def shared_chapter(story: Story, number: int) -> str:
    """The chapter to open when switching to another method from this step."""
    key = story.chapters[story.chapter_at(number)].key
    return key if _is_shared(key) else "begin"


def _is_shared(key: str) -> bool:
    return key in _BEFORE_ANY_METHOD or key in _AFTER_ANY_METHOD or key.startswith("round-")
