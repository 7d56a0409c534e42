"""Languages that no DFA accepts. Their names are in links, so none may change or go."""

import math
import re
from collections.abc import Callable
from itertools import accumulate
from typing import NamedTuple


class NotRegular(NamedTuple):
    """`prefix` and `suffix` are patterns that prove it, and `why` is the rest of that proof."""

    alphabet: str
    description: str
    has: Callable[[str], bool]
    remembers: str
    prefix: str
    suffix: str
    why: str


def _blocks(alphabet: str, test: Callable[..., bool]) -> Callable[[str], bool]:
    """The words that are a block of each symbol in turn, and whose lengths pass a test."""
    shape = re.compile("".join(f"{symbol}*" for symbol in alphabet))
    return lambda word: bool(shape.fullmatch(word)) and test(*map(word.count, alphabet))


def _is_balanced(word: str) -> bool:
    depths = [0, *accumulate(1 if symbol == "[" else -1 for symbol in word)]
    return min(depths) == depths[-1] == 0


_THE_AS = "how many a’s it has read"
_COUNTS_DIFFER = "The first word has as many b’s as a’s, and the second has more a’s."

NOT_REGULAR = {
    "an-bn": NotRegular(
        "ab",
        "of the form aⁿbⁿ: some a’s, and then as many b’s",
        _blocks("ab", lambda a, b: a == b),
        _THE_AS,
        "a^i",
        "b^i",
        _COUNTS_DIFFER,
    ),
    "equal-counts": NotRegular(
        "ab",
        "with as many a’s as b’s, in any order",
        lambda word: word.count("a") == word.count("b"),
        "by how many the a’s are ahead",
        "a^i",
        "b^i",
        _COUNTS_DIFFER,
    ),
    "more-as": NotRegular(
        "ab",
        "with more a’s than b’s",
        lambda word: word.count("a") > word.count("b"),
        "by how many the a’s are ahead",
        "a^i",
        "b^i",
        _COUNTS_DIFFER,
    ),
    "an-b2n": NotRegular(
        "ab",
        "of the form aⁿb²ⁿ: some a’s, and then twice as many b’s",
        _blocks("ab", lambda a, b: 2 * a == b),
        _THE_AS,
        "a^i",
        "b^{2i}",
        "Both words have 2i b’s. That is twice i, but less than twice j.",
    ),
    "unequal-blocks": NotRegular(
        "ab",
        "that are some a’s, and then a different number of b’s",
        _blocks("ab", lambda a, b: a != b),
        _THE_AS,
        "a^i",
        "b^i",
        _COUNTS_DIFFER,
    ),
    "balanced": NotRegular(
        "[]",
        "in which the square brackets are balanced",
        _is_balanced,
        "how many brackets are open",
        "[^i",
        "]^i",
        "The first word closes all its brackets, and the second leaves j − i open.",
    ),
    "an-bn-cn": NotRegular(
        "abc",
        "of the form aⁿbⁿcⁿ: three blocks of one length",
        _blocks("abc", lambda a, b, c: a == b == c),
        _THE_AS,
        "a^i",
        "b^i c^i",
        "The first word has three blocks of length i, and in the second the a’s are too many.",
    ),
    "palindromes": NotRegular(
        "ab",
        "that are palindromes: they read the same backwards",
        lambda word: word == word[::-1],
        "how the word began, to find it again at the end",
        "a^i b",
        "a^i",
        "The only b is in the middle of the first word, and off the middle of the second.",
    ),
    "ww": NotRegular(
        "ab",
        "of the form ww: one word, and then the same again",
        lambda word: word == word[: len(word) // 2] * 2,
        "all of the first half",
        "a^i b",
        "a^i b",
        "Each half would have to end in one of the two b’s, so the two runs of a’s must be equal.",
    ),
    "squares": NotRegular(
        "a",
        "whose length is a square: 0, 1, 4, 9 and so on",
        lambda word: math.isqrt(len(word)) ** 2 == len(word),
        "how far off the next square is, and the gaps keep growing",
        "a^{i^2}",
        "a^{2i+1}",
        "The first length is (i + 1)². The second lies strictly between j² and (j + 1)².",
    ),
    "powers-of-two": NotRegular(
        "a",
        "whose length is a power of two: 1, 2, 4, 8 and so on",
        lambda word: len(word).bit_count() == 1,
        "how far off the next power is, and the gaps keep growing",
        "a^{2^i}",
        "a^{2^i}",
        "The first length is twice 2ⁱ. The second lies strictly between 2ʲ and twice 2ʲ.",
    ),
}
