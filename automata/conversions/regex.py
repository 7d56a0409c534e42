"""Regular expressions: their syntax, and the parser."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Plus = Literal["union", "repeat"]
Operator = Literal["symbol", "epsilon", "nothing", "union", "concat", "*", "+", "?"]

LONGEST = 2000
DEEPEST = 100
_UNION, _EMPTY_WORD, _NO_WORD = "|∪", "ελ", "∅"
SPECIAL = "()*+?\\ " + _UNION + _EMPTY_WORD + _NO_WORD


class ExpressionError(ValueError):
    """A fault in an expression. `column` counts characters from 1."""

    def __init__(self, problem: str, column: int) -> None:
        super().__init__(problem, column)
        self.problem, self.column = problem, column

    def __str__(self) -> str:
        return f"column {self.column}: {self.problem}"


@dataclass(frozen=True)
class Expression:
    """A syntax tree. `text` writes it with | for union; equal texts are equal expressions."""

    text: str
    operator: Operator = field(compare=False)
    parts: tuple["Expression", ...] = field(default=(), compare=False)

    @property
    def factor(self) -> str:
        """The text as it stands inside a concatenation."""
        return f"({self.text})" if self.operator == "union" else self.text


def repeated(body: Expression, operator: Operator) -> Expression:
    """Apply *, + or ?. Two different ones in a row make a star, and the same one adds nothing."""
    if body.operator in ("*", "+", "?"):
        operator = operator if operator == body.operator else "*"
        body = body.parts[0]
    text = f"({body.text})" if body.parts else body.text
    return Expression(text + operator, operator, (body,))


class _Token(NamedTuple):
    text: str
    column: int
    escaped: bool = False

    def is_one_of(self, operators: str) -> bool:
        return not self.escaped and self.text != "" and self.text in operators

    @property
    def begins_operand(self) -> bool:
        return self.text != "" and not self.is_one_of(")*+?" + _UNION)


def _tokens(text: str) -> list[_Token]:
    """Split into characters, without the spaces. An empty token marks the end."""
    if len(text) > LONGEST:
        raise ExpressionError(f"an expression may have up to {LONGEST:,} characters", LONGEST + 1)
    tokens = []
    characters = enumerate(text, 1)
    for column, character in characters:
        if character == "\\":
            _, literal = next(characters, (0, ""))
            if not literal:
                raise ExpressionError("nothing follows this \\; write \\\\ for a backslash", column)
            tokens.append(_Token(literal, column, escaped=True))
        elif not character.isspace():
            tokens.append(_Token(character, column))
    return [*tokens, _Token("", len(text) + 1)]


def likely_plus(text: str) -> Plus | None:
    """How + is meant, or None if there is none.

    It is union, as in the textbooks, unless there is another sign for union or some + has no
    operand on its right.
    """
    tokens = _tokens(text)
    followers = [tokens[i + 1] for i, token in enumerate(tokens) if token.is_one_of("+")]
    if not followers:
        return None
    has_bar = any(token.is_one_of(_UNION) for token in tokens)
    return "union" if not has_bar and all(t.begins_operand for t in followers) else "repeat"


def parse(text: str, plus: Plus | None = None) -> Expression:
    """Read an expression. Postfix operators bind tightest, then concatenation, then union."""
    parser = _Parser(_tokens(text), plus or likely_plus(text) or "union")
    expression = parser.union(depth=0)
    if parser.next.text:
        raise ExpressionError("this ) has no ( to close", parser.next.column)
    return expression


class _Parser:
    def __init__(self, tokens: list[_Token], plus: Plus) -> None:
        self.tokens = tokens[::-1]
        self.unions = _UNION + "+" if plus == "union" else _UNION
        self.postfixes: tuple[Operator, ...] = ("*", "?") if plus == "union" else ("*", "?", "+")

    @property
    def next(self) -> _Token:
        return self.tokens[-1]

    def union(self, depth: int) -> Expression:
        parts = [self.concatenation(depth)]
        while self.next.is_one_of(self.unions):
            self.tokens.pop()
            parts.append(self.concatenation(depth))
        text = "|".join(part.text for part in parts)
        return Expression(text, "union", tuple(parts)) if len(parts) > 1 else parts[0]

    def concatenation(self, depth: int) -> Expression:
        parts = []
        while self.next.begins_operand:
            part = self.operand(depth)
            while operator := next((o for o in self.postfixes if self.next.is_one_of(o)), None):
                self.tokens.pop()
                part = repeated(part, operator)
            parts.append(part)
        if not parts:
            where = f"before this {self.next.text}" if self.next.text else "at the end"
            problem = f"something is missing {where}; write ε for the empty word"
            raise ExpressionError(problem, self.next.column)
        text = "".join(part.factor for part in parts)
        return Expression(text, "concat", tuple(parts)) if len(parts) > 1 else parts[0]

    def operand(self, depth: int) -> Expression:
        token = self.tokens.pop()
        if token.is_one_of(_EMPTY_WORD):
            return Expression("ε", "epsilon")
        if token.is_one_of(_NO_WORD):
            return Expression("∅", "nothing")
        if not token.is_one_of("("):
            return Expression("\\" + token.text if token.text in SPECIAL else token.text, "symbol")
        if depth == DEEPEST:
            raise ExpressionError(f"brackets may be nested up to {DEEPEST} deep", token.column)
        inner = self.union(depth + 1) if self.next.text else None
        if inner is None or not self.next.is_one_of(")"):
            raise ExpressionError("this ( is never closed; add a )", token.column)
        self.tokens.pop()
        return inner
