"""One move a line: `q0 a q1`, `q0, a -> q1`, `q0 -a-> q1` or `δ(q0, a) = q1`."""

import re

from nerode.formats import cells
from nerode.formats.directives import Line
from nerode.formats.draft import Draft, some
from nerode.refusal import RefusalError

_NAME = rf"({cells.QUOTED}|(?:(?!->|=>)[^\s,;()→])++)"
_SYMBOL = rf"({cells.QUOTED}|\S(?:(?!->|=>)[^\s,;()→])*+)"
_GAP = r"(?:\s*+[,;]\s*+|\s++)"
_TARGET = r"\s*+(\S.*?)[\s,;]*+"
_EXPLICIT = [
    rf"(?i:δ|delta|d|t|f)?\s*+\(\s*+{_NAME}{_GAP}{_SYMBOL}\s*+\)\s*+(?:->|=>|[=→]){_TARGET}",
    rf"({cells.QUOTED}|\w++)\s*+-{{1,2}}\s*+([^\s>-]++)\s*+-{{1,2}}>{_TARGET}",
    rf"{_NAME}{_GAP}{_SYMBOL}[\s,]*+(?:->|=>|[=→]){_TARGET}",
]
_PLAIN = rf"{_NAME}{_GAP}{_SYMBOL}{_GAP}(\{{[^{{}}]*+\}}|[^\s,;]++)[\s,;]*+"
_HEADER = re.compile(
    r"(from|source|state)\W+(symbol|input|read|label)\W+(to|target|next)\b.*", re.I
)
_LONGEST_LINE = 1500


def is_move_list(lines: list[Line]) -> bool:
    """Tell a list of moves from a table, which for two symbols also has three words a line."""
    texts = [text.strip()[:_LONGEST_LINE] for _, text in lines[:200]]
    texts = [text for text in texts if text.strip(",;")]
    marked = any(re.match(r"""["',;|\s]*+(->|=>|[→>*])""", text) for text in texts)
    if marked or not texts:
        return False
    if any(_HEADER.fullmatch(text) for text in texts[:2]):
        return True
    if sum(any(re.fullmatch(p, text) for p in _EXPLICIT) for text in texts) >= len(texts) / 2:
        return True
    moves = [move for text in texts if (move := re.fullmatch(_PLAIN, text))]
    if len(moves) <= len(texts) / 2 or moves[0][1].casefold() in cells.CORNERS:
        return False
    if any(
        "*" in text or "→" in text or ">" in text for move in moves for text in move.groups()[::2]
    ):
        return False
    sources = [move[1] for move in moves]
    states_in_middle = sum(
        re.split("[{},/]", move[2].lstrip("{"))[0] in {*sources, *cells.NO_MOVE} for move in moves
    )
    one_row_each = len(set(sources)) == len(sources)
    return not (one_row_each and len(moves) > 1 and states_in_middle >= len(moves) / 2)


def read_move_list(lines: list[Line], directives: dict[str, list[str]], *, titled: bool) -> Draft:
    """Read every line as a move. If nothing stands above the first, that may be a title."""
    draft = Draft(starts=directives.get("start", []), accepting=directives.get("accepting", []))
    for place, (number, line) in enumerate(lines):
        text = line.strip()
        if not text.strip(",;") or (place < 2 and _HEADER.fullmatch(text)):
            continue
        signs = "=" in text or ">" in text or "→" in text
        patterns = [*_EXPLICIT * signs, _PLAIN] * (len(text) <= _LONGEST_LINE)
        if move := next(filter(None, (re.fullmatch(pattern, text) for pattern in patterns)), None):
            _add(draft, *move.groups())
        elif place == 0 and titled:
            draft.note(f"The first line (“{text[:60]}”) was taken as a title.")
        else:
            raise RefusalError(
                "this is not a move; write one a line, as q0 a q1, with start: and accepting: "
                "lines",
                line=number,
            )
    draft.states = directives.get("states") or draft.states_used() or draft.starts[:1]
    draft.alphabet = directives.get("alphabet") or draft.symbols_used()
    draft.kind = directives.get("kind", [draft.likely_kind()])[0]
    if draft.kind == "nfa" and "kind" not in directives:
        draft.note("There is a choice of starts or moves, so this is an NFA.")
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
        draft.note(f"{some(both)} were read as symbols too: a move is from, symbol, to.")


def _add(draft: Draft, source: str, symbol: str, target: str) -> None:
    if target.isalnum() and target not in cells.NO_MOVE and "/" not in symbol:
        draft.moves.append((cells.unspell(source), cells.read_symbol(symbol), target))
        return
    if len(symbol) > 2 and cells.has_output(symbol):
        symbol, _, written = symbol.partition("/")
        target = f"{target}/{written}"
    for name, output in cells.read_cell(target, (), outputs=cells.has_output(target)):
        move = (cells.unspell(source), cells.read_symbol(symbol), name)
        draft.moves.append(move if output is None else (*move, output))
