"""Reading one round's classes as a person types them: {A, B} {C}, or AB | C, or P1 = (AB)(C)."""

import re
from collections.abc import Sequence
from itertools import pairwise

from automata.machines import State
from automata.minimization.partition import Partition
from nerode.errors import RefusalError
from nerode.formats.draft import some
from nerode.formats.encoding import composed, plain_spaces

_BETWEEN_CLASSES = "{}()[]|;/"


def read_classes(
    text: str, states: Sequence[State], needed: Sequence[State], line: int
) -> Partition:
    """Any of `states` may be listed, and each of the `needed` must be."""
    text = composed(plain_spaces(text))
    if not any(sign in state for state in states for sign in ":="):
        text = re.split("[:=]", text)[-1]
    names = "|".join(map(re.escape, sorted(states, key=len, reverse=True)))
    tokens = re.findall(rf"{names}|\s*,\s*|\s+|\w+|.", text)
    has_brackets = any(token in _BETWEEN_CLASSES for token in tokens if token not in states)
    # Commas stand between classes in "AB, C", but inside them in "A,B C".
    commas_part = any(x in states and y in states for x, y in pairwise(tokens))
    if (
        not has_brackets
        and not commas_part
        and not any(map(str.isspace, tokens[1:-1]))
        and "," in text
    ):
        problem = "commas alone do not show where a class ends; put each class in braces"
        raise RefusalError(problem, line=line)
    number: dict[State, int] = {}
    current = 0
    for token in tokens:
        if token in number:
            raise RefusalError(f"{token} is listed twice", line=line)
        if token in states:
            number[token] = current
        elif token in _BETWEEN_CLASSES or (
            not has_brackets and (token.isspace() or (commas_part and token.strip() == ","))
        ):
            current += 1
        elif token.strip(", \t"):
            problem = f"there is no state “{token[:40]}”; the states are {', '.join(states)}"
            raise RefusalError(problem, line=line)
    if missing := [state for state in needed if state not in number]:
        raise RefusalError(f"no class holds {some(missing)}", line=line)
    return Partition.by((state for state in states if state in number), number.__getitem__)
