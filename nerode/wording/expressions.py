"""An expression, typeset: symbols in bold, and operators as a textbook prints them."""

from collections.abc import Sequence

from automata.conversions.regex import Expression
from automata.machines import Symbol
from nerode.wording import markup, phrases
from nerode.wording.markup import Rich

_MOST_PIECES = 300


def typeset(expression: Expression) -> Rich:
    """A very long one is cut short."""
    pieces: list[Rich] = []
    pending: list[Expression | Rich] = [expression]
    while pending and len(pieces) < _MOST_PIECES:
        piece = pending.pop()
        if isinstance(piece, Expression):
            pending += reversed(_pieces(piece))
        else:
            pieces.append(piece)
    return "".join(pieces) + ("…" if pending else "")


def _pieces(expression: Expression) -> list[Expression | Rich]:
    pieces: list[Expression | Rich] = []
    match expression.operator:
        case "symbol":
            symbol = expression.symbol
            return [f"⟨{markup.strong(symbol)}⟩" if symbol[1:] else markup.strong(symbol)]
        case "union":
            for part in expression.parts:
                pieces += [" | ", part]
            return pieces[1:]
        case "concat":
            for part in expression.parts:
                pieces += ["(", part, ")"] if part.operator == "union" else [part]
            return pieces
        case "*" | "+" | "?":
            (body,) = expression.parts
            return [*(["(", body, ")"] if body.parts else [body]), markup.sup(expression.operator)]
    return [expression.text]


def symbol_set(symbols: Sequence[Symbol]) -> Rich:
    """An alphabet: {a, b}."""
    return "{" + phrases.first_few([markup.strong(symbol) for symbol in symbols[:41]], 40) + "}"
