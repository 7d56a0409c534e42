"""The template filters that pages and handouts share."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from markupsafe import Markup

from nerode.diagram.layout import lay_out
from nerode.diagram.svg import inline_svg
from nerode.wording import markup
from nerode.wording.expressions import symbol_set, typeset

_LONGEST_KEPT = 80


@lru_cache(maxsize=8192)
def _short_html(text: str) -> Markup:
    return Markup(markup.as_html(text))


def _html(text: str) -> Markup:
    """The same few cells come up on every step."""
    return _short_html(text) if len(text) <= _LONGEST_KEPT else Markup(markup.as_html(text))


FILTERS: dict[str, Callable[[Any], str]] = {
    "rich": _html,
    "plain": markup.as_plain,
    "typeset": typeset,
    "symbol_set": symbol_set,
    "svg": inline_svg,
    "layout_note": lambda figure: lay_out(figure.graph).note,
    # No name holds a tab.
    "names": "\t".join,
}
