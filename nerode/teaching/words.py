"""Reading a word as a person types it."""

import re
from collections.abc import Sequence

from automata.faults import unknown
from automata.machines import Symbol, Word
from nerode.formats.cells import EMPTY_WORD
from nerode.formats.encoding import composed, plain_spaces
from nerode.refusal import RefusalError

LONGEST = 1000
_BETWEEN = " ,\t"


def read_word(text: str, alphabet: Sequence[Symbol]) -> Word:
    """Split a text into symbols. Spaces or commas may stand between them, and ε is no symbols."""
    known, text = dict.fromkeys(alphabet), composed(plain_spaces(text))
    if len(text) > LONGEST:
        raise RefusalError(f"a word may have up to {LONGEST:,} characters")
    if text.strip() in EMPTY_WORD and text.strip() not in known:
        return ()
    between = "".join(c for c in _BETWEEN if c not in known)
    parts = re.findall(f"[^{between}]+", text) if between else [text]
    if all(part in known for part in parts):
        return tuple(parts)
    # splits[i] holds up to two ways to read the first i characters; a second one is an ambiguity.
    splits: dict[int, list[Word]] = {0: [()]}
    lengths = sorted({len(symbol) for symbol in known})
    for place in range(len(text)):
        steps = [(n, (text[place : place + n],)) for n in lengths if place + n <= len(text)]
        steps = [step for step in steps if step[1][0] in known]
        for length, symbols in [*steps, *[(1, ())] * (text[place] in between)] * (place in splits):
            ways = splits.setdefault(place + length, [])
            ways += [way + symbols for way in splits[place] if way + symbols not in ways][
                : 2 - len(ways)
            ]
    if len(text) not in splits:
        stuck = max(splits)
        rest = (
            text[stuck]
            if lengths in ([], [1])
            else re.split(r"[\s,]", text[stuck:])[0] or text[stuck]
        )
        symbols_are = (
            f" (the symbols are {', '.join(alphabet[:12]) or 'none'}{', …' * (len(alphabet) > 12)})"
        )
        raise RefusalError(f"character {stuck + 1}{symbols_are}: {unknown('symbol', rest, known)}")
    if len(splits[len(text)]) > 1:
        one, other = (" ".join(way) for way in splits[len(text)])
        raise RefusalError(f"this could be “{one}” or “{other}”; put spaces between the symbols")
    return splits[len(text)][0]
