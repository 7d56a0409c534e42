"""The machines that links have named lately, each with the stories told of it so far."""

from dataclasses import replace

from automata.minimization.preparation import Unreachable
from nerode.analysis.minimization import Analysis
from nerode.cache import Cache
from nerode.formats.link import open_token
from nerode.steps.story import Story
from nerode.stories.registry import build_story
from nerode.web.options import default_reading
from nerode.web.serving.admission import request_limit


class CachedStories:
    """The stories of one machine, which share one `Analysis`."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self._stories_built: Cache[Story] = Cache(100, weigh=lambda _: 1)

    def story(self, name: str) -> Story:
        return self._stories_built.get(name, lambda: build_story(self.analysis, name))

    @property
    def kilobytes(self) -> int:
        """Roughly what its steps can come to."""
        states, symbols = len(self.analysis.given.states), len(self.analysis.given.alphabet)
        return 40 + states * states * (symbols + 2) // 10


_machines: Cache[CachedStories] = Cache(40_000, weigh=lambda cached: cached.kilobytes)


def cached_stories(
    token: str, unreachable: Unreachable | None, *, own_layout: bool
) -> CachedStories:
    """The limit is in the key, so that a large machine takes its turn even when it is cached."""

    def make() -> CachedStories:
        document = open_token(token, default_reading())
        document = document if own_layout else replace(document, positions={})
        return CachedStories(Analysis(document, unreachable, request_limit()))

    return _machines.get((token, unreachable, own_layout, request_limit()), make)
