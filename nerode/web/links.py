"""The links of a story."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple
from urllib.parse import urlencode

from flask import request


@dataclass(frozen=True)
class Address:
    """The links of one story: `folder`/`story`/step, with the options that last."""

    folder: str
    story: str
    lasting: Mapping[str, str]

    def to(self, step: int | str, story: str | None = None, **changes: str | None) -> str:
        options = {k: v for k, v in {**self.lasting, **changes}.items() if v is not None}
        path = f"{self.folder}/{story or self.story}/{step}"
        return f"{path}?{urlencode(options)}" if options else path


class Link(NamedTuple):
    """A label and where it leads."""

    label: str
    url: str
    current: bool = False


def lasting_options() -> dict[str, str]:
    """The options of this request that stay from one step to the next."""
    names = (
        "unreachable",
        "layout",
        "dead",
        "mode",
        "hide",
        "ask",
        "pace",
        "notation",
        "algorithm",
        "lesson",
    )
    return {name: request.args[name][:60] for name in names if request.args.get(name)}
