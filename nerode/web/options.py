"""The options that a request can carry."""

from collections.abc import Mapping
from typing import TypeVar

from automata.minimization.preparation import Unreachable
from nerode.errors import RefusalError
from nerode.formats.draft import Reading
from nerode.web.serving.admission import request_limit

Option = TypeVar("Option", bound=str)


def one_of(values: Mapping[str, str], name: str, allowed: tuple[Option, ...]) -> Option | None:
    """The value of an option, or None if it is absent or empty."""
    value = values.get(name, "")
    found = next((option for option in allowed if option == value), None)
    if value and found is None:
        raise RefusalError(f"{name} must be one of {', '.join(allowed)}, not “{value[:40]}”")
    return found


def unreachable_of(values: Mapping[str, str]) -> Unreachable | None:
    """What to do with unreachable states."""
    return one_of(values, "unreachable", ("drop", "keep"))


def reading_of(values: Mapping[str, str]) -> Reading:
    """How to read a file, within the server's limits."""
    return Reading(
        one_of(values, "plus", ("union", "repeat")),
        one_of(values, "labels", ("string", "symbol")),
        request_limit(),
        one_of(values, "signs", ("auto", "literal")),
    )


def default_reading() -> Reading:
    """How to read a file when the request does not say."""
    return reading_of({})
