"""The machines that links have named lately, each with the stories told of it so far."""

from dataclasses import replace

from automata.minimization.preparation import Unreachable
from nerode.analysis.minimization import Work
from nerode.cache import Cache
from nerode.formats.link import open_token
from nerode.steps.story import Story
from nerode.stories.telling import tell
from nerode.web.options import ON_THE_SERVER
from nerode.web.serving.admission import SERVER_LIMIT


class Book:
    """All the stories of a machine share one `Work`."""

    def __init__(self, work: Work) -> None:
        self.work = work
        self._told: Cache[Story] = Cache(100, weigh=lambda _: 1)

    def story(self, name: str) -> Story:
        return self._told.get(name, lambda: tell(self.work, name))

    @property
    def kilobytes(self) -> int:
        """Roughly what its steps can come to."""
        states, symbols = len(self.work.given.states), len(self.work.given.alphabet)
        return 40 + states * states * (symbols + 2) // 10


_books: Cache[Book] = Cache(40_000, weigh=lambda book: book.kilobytes)


def book_of(token: str, unreachable: Unreachable | None, *, own_layout: bool) -> Book:
    """A large machine takes its turn, also when it is on the shelf already."""

    def make() -> Book:
        document = open_token(token, ON_THE_SERVER)
        document = document if own_layout else replace(document, positions={})
        return Book(Work(document, unreachable, SERVER_LIMIT))

    book = _books.get((token, unreachable, own_layout), make)
    SERVER_LIMIT.check("the machine", states=len(book.work.given.states))
    return book
