"""The errors that Nerode reports to a user."""

import re

UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_LONGEST_MESSAGE = 700


class RefusalError(ValueError):
    """Input that cannot be used.

    The message names the cause and the place, and is safe to print.
    """

    status = 422

    def __init__(self, message: str, *, line: int | None = None) -> None:
        message = f"line {line}: {message}" if line else message
        if len(message) > _LONGEST_MESSAGE:
            message = f"{message[: _LONGEST_MESSAGE // 2]}…{message[-_LONGEST_MESSAGE // 2 :]}"
        super().__init__(printable(message))
        self.line = line


class OversizeError(RefusalError):
    """Too many bytes, as sent or once unpacked."""

    status = 413


class UnavailableError(RefusalError):
    """Nothing is wrong with the input: something that Nerode needs does not work."""

    status = 503


def printable(text: str) -> str:
    """Write control characters as escapes, so that they cannot act on a terminal or a page."""
    return UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text)


def with_full_stop(message: object) -> str:
    """A refusal at the end of a sentence. One that asks “did you mean q1?” has its end already."""
    return str(message) if str(message).endswith("?") else f"{message}."
