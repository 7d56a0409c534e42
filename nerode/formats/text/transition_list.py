"""One transition a line: `q0 a q1`, `q0, a -> q1`, `q0 -a-> q1` or `δ(q0, a) = q1`."""

import re
from collections.abc import Iterable, Sequence

from automata.limit import Limit
from automata.machines import Transition
from nerode.errors import RefusalError
from nerode.formats import spelling
from nerode.formats.draft import CHOICES, Draft, some
from nerode.formats.text.directives import Directives, Line, refuse_without_colon

_IN_A_NAME = r"(?:(?!->|=>)[^\s,;()→])"
_NAME = rf"({spelling.QUOTED}|(?>{_IN_A_NAME}+))"
_SYMBOL = rf"({spelling.QUOTED}|\S(?>{_IN_A_NAME}*))"
_SYMBOLS = r"(\w++(?>(?:,\w++)+))"
_GAP = r"(?:\s*+[,;]\s*+|\s++)"
_ARROW = r"(?:->|=>|[=→])"
_TARGET = r"\s*+(\S.*?)[\s,;]*+"
_LAST_WORD = r"(\{[^{}]*+\}|[^\s,;]++)[\s,;]*+"
_WITH_ARROWS = [
    rf"(?i:δ|delta|d|t|f)?\s*+\(\s*+{_NAME}{_GAP}{_SYMBOL}\s*+\)\s*+{_ARROW}{_TARGET}",
    rf"({spelling.QUOTED}|\w++)\s*+-{{1,2}}\s*+([^\s>-]++)\s*+-{{1,2}}>{_TARGET}",
    rf"{_NAME}{_GAP}{_SYMBOL}[\s,]*+{_ARROW}{_TARGET}",
    rf"{_NAME}\s++{_SYMBOLS}\s*+{_ARROW}{_TARGET}",
]
_THREE_WORDS = [
    rf"{_NAME}{_GAP}{_SYMBOL}{_GAP}{_LAST_WORD}",
    rf"{_NAME}\s++{_SYMBOLS}\s++{_LAST_WORD}",
]
_HEADER = re.compile(
    r"(from|source|state)\W+(symbol|input|read|label)\W+(to|target|next)\b.*", re.I
)
_MARKED_ROW = re.compile(r"""["',;|\s]*+(->|=>|[→>*])""")
_LONGEST_LINE = 1500
_LINES_SAMPLED = 200


def _match(patterns: Iterable[str], text: str) -> re.Match[str] | None:
    if len(text) <= _LONGEST_LINE:
        for pattern in patterns:
            if found := re.fullmatch(pattern, text):
                return found
    return None


def is_transition_list(lines: list[Line]) -> bool:
    """Tell a list from a table, which for two symbols also has three words a line."""
    texts = [text.strip()[:_LONGEST_LINE] for _, text in lines[:_LINES_SAMPLED]]
    texts = [text for text in texts if text.strip(",;")]
    if not texts or any(map(_MARKED_ROW.match, texts)):
        return False
    with_arrows = [text for text in texts if _match(_WITH_ARROWS, text)]
    if len(with_arrows) >= len(texts) / 2 or any(map(_HEADER.fullmatch, texts[:2])):
        return True
    triples = [found.groups() for text in texts if (found := _match(_THREE_WORDS, text))]
    return len(triples) > len(texts) / 2 and not _are_rows(triples)


def _are_rows(triples: Sequence[Sequence[str]]) -> bool:
    """A table has a corner, or markers, or else one row a state and states in the middle."""
    firsts = [first for first, _, _ in triples]
    if firsts[0].casefold() in spelling.CORNERS:
        return True
    if any(re.search("[*→>]", first + last) for first, _, last in triples):
        return True
    names = {*firsts, *spelling.NO_TRANSITION}
    middles = [re.split("[{},/]", middle.lstrip("{"))[0] for _, middle, _ in triples]
    one_row_each = 1 < len(firsts) == len(set(firsts))
    return one_row_each and sum(middle in names for middle in middles) >= len(triples) / 2


def read_transition_list(
    lines: list[Line], directives: Directives, limit: Limit, *, titled: bool
) -> Draft:
    """Read every line as a transition. If nothing stands above the first, that may be a title."""
    if "start" not in directives:
        refuse_without_colon(lines)
    draft = Draft(starts=directives.get("start", []), accepting=directives.get("accepting", []))
    for place, (number, line) in enumerate(lines):
        text = line.strip()
        if not text.strip(",;") or (place < 2 and _HEADER.fullmatch(text)):
            continue
        has_arrow = "=" in text or ">" in text or "→" in text
        if transition := _match(_WITH_ARROWS + _THREE_WORDS if has_arrow else _THREE_WORDS, text):
            draft.transitions += _transitions(*transition.groups())
            limit.check("the machine", transitions=len(draft.transitions))
            continue
        refuse_without_colon([(number, text)])
        if place or not titled:
            advice = "write one a line, as q0 a q1, with start: and accepting: lines"
            raise RefusalError(f"this is not a transition; {advice}", line=number)
        draft.note(f"The first line (“{text[:60]}”) was taken as a title.")
    draft.states = directives.get("states") or draft.states_used() or draft.starts[:1]
    draft.alphabet = directives.get("alphabet") or draft.symbols_used()
    draft.kind = directives.get("kind", [draft.likely_kind()])[0]
    if draft.kind == "nfa" and "kind" not in directives:
        draft.note(CHOICES)
    if draft.kind in ("dfa", "nfa") and "accepting" not in directives:
        draft.note("There is no accepting: line, so no state accepts.")
    _note_likely_slips(draft)
    return draft


def _note_likely_slips(draft: Draft) -> None:
    """In a list any name makes a state, so a slip gives another machine and no fault."""
    spellings: dict[str, list[str]] = {}
    for state in draft.states:
        spellings.setdefault(state.casefold(), []).append(state)
    if twins := next((names for names in spellings.values() if len(names) > 1), None):
        draft.note(f"{some(twins)} differ only in letter case, and were read as different states.")
    if both := [a for a in draft.alphabet if len(a) > 1 and a.casefold() in spellings]:
        draft.note(f"{some(both)} were read as symbols too: a transition is from, symbol, to.")


def _transitions(source: str, label: str, target: str) -> list[Transition]:
    """A line may list several symbols or targets. An output follows either, after a slash."""
    if len(label) > 2 and spelling.has_output(label):
        label, _, written = label.partition("/")
        target = f"{target}/{written}"
    symbols = label.split(",") if "," in label and re.fullmatch(_SYMBOLS, label) else [label]
    if target.isalnum() and target not in spelling.NO_TRANSITION:  # As most are, in a large list.
        return [(spelling.unspell(source), spelling.read_symbol(a), target) for a in symbols]
    entries = spelling.read_cell(target, (), outputs=spelling.has_output(target))
    ends = [(name,) if output is None else (name, output) for name, output in entries]
    return [
        (spelling.unspell(source), spelling.read_symbol(a), *end) for a in symbols for end in ends
    ]
