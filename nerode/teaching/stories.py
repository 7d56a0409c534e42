"""Every story that can be told of one machine. A new method is one module, and one line here."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from automata import DFA
from nerode.teaching.as_transducer import through_outputs
from nerode.teaching.by_hopcroft import by_hopcroft
from nerode.teaching.by_lists import by_lists
from nerode.teaching.by_reversal import by_reversal
from nerode.teaching.by_rounds import by_rounds
from nerode.teaching.by_table import by_table
from nerode.teaching.running import running
from nerode.teaching.stage import Stage
from nerode.teaching.story import Chapter, Story
from nerode.teaching.word_classes import word_classes
from nerode.teaching.work import Work


class Telling(NamedTuple):
    """A story's name, and its chapters. A method minimizes; the others look at the result."""

    label: str
    chapters: Callable[[Work, Stage], Iterable[Chapter]]
    is_method: bool = True
    needs_language: bool = False

    def suits(self, work: Work) -> bool:
        return isinstance(work.given, DFA) or not self.needs_language


STORIES = {
    "rounds": Telling("Rounds", by_rounds),
    "table": Telling("Table filling", by_table),
    "lists": Telling("Dependency lists", by_lists),
    "hopcroft": Telling("Hopcroft", by_hopcroft),
    "brzozowski": Telling("Brzozowski", by_reversal, needs_language=True),
    "run": Telling("Run a word", lambda work, stage: running(work, stage, None), is_method=False),
    "nerode": Telling("Myhill–Nerode", word_classes, is_method=False, needs_language=True),
    "transducer": Telling("Transducer", through_outputs, is_method=False, needs_language=True),
}


def tell(work: Work, name: str, word: str | None = None) -> Story:
    """Tell one story. Only a run depends on something typed."""
    stage = Stage.of(work)
    return Story(
        running(work, stage, word) if name == "run" else STORIES[name].chapters(work, stage)
    )
