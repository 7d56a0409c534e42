"""Phrases that many sentences use: counts, lists, words and pairs."""

from collections.abc import Iterable, Sequence

from automata import DFA
from automata.machines import Deterministic, Machine, State, Word
from automata.minimization.pairs import Pair
from nerode.diagram.graph import visible
from nerode.wording import markup
from nerode.wording.markup import Rich

KIND_NAMES = {"dfa": "DFA", "nfa": "NFA", "mealy": "Mealy machine", "moore": "Moore machine"}
_LINE = 66
"""A list of up to so many characters is always given whole."""
_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def plural(number: int, one: str, many: str = "") -> str:
    """The right form of a noun or a verb."""
    return one if number == 1 else many or one + ("es" if one.endswith("s") else "s")


def count(number: int, noun: str) -> str:
    """A count in figures: 1 state, 20,000 states."""
    return f"{number:,} {plural(number, noun)}"


def spelled_number(number: int) -> str:
    """A small number in words."""
    return _NUMBERS[number] if number < len(_NUMBERS) else f"{number:,}"


def spelled_count(number: int, noun: str) -> str:
    """A count in words, where a figure could be taken for a state or a symbol."""
    return f"{spelled_number(number)} {plural(number, noun)}"


def subject(number: int, noun: str, one: str, many: str) -> str:
    """A count in words, with its verb: one pair differs, two pairs differ."""
    return f"{spelled_count(number, noun)} {plural(number, one, many)}"


def _fits(items: Sequence[Rich]) -> bool:
    return len(items) <= _LINE // 3 and len(markup.as_plain(", ".join(items))) <= _LINE


def listing(items: Iterable[Rich], most: int = 5, joint: str = "and") -> Rich:
    """A list in words: a, b and c; or, if they do not fit, the first few and how many more."""
    shown = list(items)
    if len(shown) > most and not _fits(shown):
        shown[most - 1 :] = [f"{spelled_number(len(shown) - most + 1)} more"]
    return f"{', '.join(shown[:-1])} {joint} {shown[-1]}" if len(shown) > 1 else "".join(shown)


def states(names: Iterable[State], most: int = 5) -> Rich:
    """A list of states: p, q and r."""
    return listing(map(markup.state, names), most)


def first_few(items: Sequence[Rich], most: int) -> Rich:
    """The first items of a list: a, b, c, …"""
    return ", ".join(items if len(items) <= most else [*items[:most], "…"])


def state_set(names: Sequence[State], most: int = 12) -> Rich:
    """A set of states: {p, q, r}."""
    shown = [markup.state(name) for name in names[: most + 1]]
    return "{" + first_few(shown, most) + "}" if names else "∅"


def pair(of: Pair) -> Rich:
    """A pair of states: (p, q)."""
    return f"({markup.state(of[0])}, {markup.state(of[1])})"


def pairs(some: Iterable[Pair], most: int = 4) -> Rich:
    """A list of pairs: (p, q) and (r, s)."""
    return listing(map(pair, some), most)


def spelled(word: Word, alphabet: Iterable[str]) -> str:
    """A word as text: abb; or coin coin button, where symbols are longer; or ε."""
    between = " " if any(len(symbol) > 1 for symbol in alphabet) else ""
    return between.join(map(visible, word)) or "ε"


def quoted(word: Word, alphabet: Iterable[str]) -> Rich:
    """A word inside a sentence."""
    text = spelled(word, alphabet)
    text = text if len(text) <= 80 else f"{text[:60]}… ({len(word):,} symbols)"
    return f"“{markup.strong(text)}”" if word else f"the empty word {markup.strong('')}"


def relation(machine: Machine, number: int) -> Rich:
    """The name of a round's classes."""
    return markup.relation_sign("≡" if isinstance(machine, DFA) else "Π") + markup.sub(number)


def result_name(machine: Deterministic) -> str:
    """What minimization makes of this kind of machine."""
    return "minimal DFA" if isinstance(machine, DFA) else "reduced machine"


def unbroken(formula: str) -> str:
    """Keep a formula on one line."""
    return formula.replace(" ", "\u00a0")


def capital(text: Rich) -> Rich:
    """Begin a sentence. A name at the start is marked, and so keeps its case."""
    return text[:1].upper() + text[1:]
