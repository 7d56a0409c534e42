"""Every story that can be told of one machine. A new method is one module, and one line here."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from nerode.analysis.minimization import Work, any_machine, has_language
from nerode.deferred import deferred

if TYPE_CHECKING:
    from nerode.steps.story import Chapter


class Telling(NamedTuple):
    """A story's name, its chapters for a `Work` and a `Stage`, and the machines that it suits.

    `typed` names anything else that its chapters depend on, such as the word to run.
    """

    label: str
    chapters: Callable[..., Iterable["Chapter"]]
    suits: Callable[[Work], bool] = any_machine
    typed: tuple[str, ...] = ()


_in = partial(deferred, "nerode.stories")
METHODS = {
    "rounds": Telling("Rounds", _in("rounds.chapters")),
    "table": Telling("Table filling", _in("table_filling.chapters")),
    "lists": Telling("Dependency lists", _in("dependency_lists.chapters")),
    "hopcroft": Telling("Hopcroft", _in("hopcroft.chapters")),
    "brzozowski": Telling("Brzozowski", _in("brzozowski.chapters"), has_language),
}
"""The ways to minimize. Each is a tab on the page, a `--method`, and a method of the API."""

SEQUELS = {
    "run": Telling("Run a word", _in("run_word.chapters"), typed=("word",)),
    "nerode": Telling("Myhill–Nerode", _in("myhill_nerode.chapters"), has_language),
    "transducer": Telling("Transducer", _in("transducer_view.chapters"), has_language),
}
"""The ways to look at the result."""

STORIES = METHODS | SEQUELS
