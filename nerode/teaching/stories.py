"""Every story that can be told of one machine. A new method is one module, and one line here."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from nerode.deferred import deferred
from nerode.teaching.work import Work, any_machine, has_language

if TYPE_CHECKING:
    from nerode.teaching.story import Chapter


class Telling(NamedTuple):
    """A story's name, its chapters for a `Work` and a `Stage`, and the machines that it suits.

    `typed` names anything else that its chapters depend on, such as the word to run.
    """

    label: str
    chapters: Callable[..., Iterable["Chapter"]]
    suits: Callable[[Work], bool] = any_machine
    typed: tuple[str, ...] = ()


_in = partial(deferred, "nerode.teaching")
METHODS = {
    "rounds": Telling("Rounds", _in("by_rounds.chapters")),
    "table": Telling("Table filling", _in("by_table.chapters")),
    "lists": Telling("Dependency lists", _in("by_lists.chapters")),
    "hopcroft": Telling("Hopcroft", _in("by_hopcroft.chapters")),
    "brzozowski": Telling("Brzozowski", _in("by_reversal.chapters"), has_language),
}
"""The ways to minimize. Each is a tab on the page, a `--method`, and a method of the API."""

SEQUELS = {
    "run": Telling("Run a word", _in("running.chapters"), typed=("word",)),
    "nerode": Telling("Myhill–Nerode", _in("word_classes.chapters"), has_language),
    "transducer": Telling("Transducer", _in("as_transducer.chapters"), has_language),
}
"""The ways to look at the result."""

STORIES = METHODS | SEQUELS
