"""A regular expression as input: its NFA, and notes on how it was read."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from automata import NFA
from automata.conversions.derivatives import expression_nfa
from automata.conversions.regex import Expression, ExpressionError, Plus, likely_plus, parse
from automata.machines import State
from nerode.errors import UNPRINTABLE, RefusalError
from nerode.formats.draft import Draft, Note, Offer, Reading
from nerode.formats.encoding import plain_spaces

_OPERATORS_ELSEWHERE = "^$[]{}.·∘"


class Source(NamedTuple):
    """The expression that an NFA was made from, and what remains to be matched at each state."""

    text: str
    plus: Plus | None
    remainders: Mapping[State, str]


class FaultyExpressionError(RefusalError):
    """A syntax error, with the column to point at."""

    def __init__(self, error: ExpressionError) -> None:
        super().__init__(f"the expression, {error}")
        self.column = error.column


def read_regex_line(text: str, _: Reading) -> Draft:
    """Read all that follows `regex:`, even over several lines."""
    expression = plain_spaces(text).partition(":")[2].strip("\n")
    return Draft(expression=re.sub(r"[\n\t]", " ", expression).lstrip())


def read_expression(text: str, reading: Reading) -> tuple[NFA, Source, list[Note]]:
    """The last note says how the expression was read, and offers any other reading."""
    try:
        if control := UNPRINTABLE.search(text):
            raise ExpressionError("this is a control character; remove it", control.start() + 1)
        likely = likely_plus(text)
        plus = likely and (reading.plus or likely)
        expression = parse(text, plus)
    except ExpressionError as error:
        raise FaultyExpressionError(error) from None
    made = expression_nfa(expression, reading.limit)
    notes = [*_foreign_operators(text, made.nfa), _how_it_was_read(expression, plus)]
    return made.nfa, Source(text, plus, made.remainders), notes


def _foreign_operators(text: str, nfa: NFA) -> Iterator[Note]:
    if signs := [a for a in nfa.alphabet if a in _OPERATORS_ELSEWHERE and f"\\{a}" not in text]:
        subject = f"Each of {' '.join(signs)}" if signs[1:] else f"The sign {signs[0]}"
        yield Note(f"{subject} was read as a symbol of the alphabet, and not as an operator.")


def _how_it_was_read(expression: Expression, plus: Plus | None) -> Note:
    if plus == "union":
        offer = Offer("plus", "repeat", "Read + as “one or more”")
        return Note(f"+ was read as union, so the expression is {expression.text}.", offer)
    if plus == "repeat":
        offer = Offer("plus", "union", "Read + as union")
        return Note(f"+ was read as “one or more”, so the expression is {expression.text}.", offer)
    return Note(f"The expression was read as {expression.text}.")
