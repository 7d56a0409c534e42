"""Finding a step from a link, which may name a chapter of another method's story."""

from nerode.formats.link import BadLinkError
from nerode.steps.story import Story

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
