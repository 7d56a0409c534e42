"""The settings, from the environment. docs/hosting.md describes them."""

import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Self
from urllib.parse import SplitResult, urlsplit

from nerode.errors import RefusalError
from nerode.wording.notation import Notation, host_notation

_PLAIN_URL = re.compile(r"https?://([\w.-]+|\[[\da-fA-F:]+\])(:\d{1,5})?(/[\w.~%+@:=,-]*)*", re.A)
"""A host, and perhaps a port and a path; no user, query or space."""


@dataclass(frozen=True)
class Settings:
    """The settings. Each field is the variable NERODE_ and its name in capitals."""

    url: SplitResult | None
    proxies: int
    workers: int
    lessons: Path | None
    notation: Notation

    @classmethod
    def from_environment(cls) -> Self:
        """Read and check them."""
        url, lessons = os.environ.get("NERODE_URL"), os.environ.get("NERODE_LESSONS")
        if url and not _PLAIN_URL.fullmatch(url):
            raise RefusalError(f"NERODE_URL should be like https://example.edu/nerode, not {url}")
        if lessons and not (os.access(lessons, os.R_OK | os.X_OK) and Path(lessons).is_dir()):
            problem = "NERODE_LESSONS should be a folder that this user can read"
            raise RefusalError(f"{problem}, and {lessons} is not")
        return cls(
            urlsplit(url.rstrip("/")) if url else None,
            _number("NERODE_PROXIES", 0, least=0),
            _number("NERODE_WORKERS", 2, least=1),
            Path(lessons) if lessons else None,
            host_notation(),
        )


def _number(name: str, default: int, least: int) -> int:
    text = os.environ.get(name) or str(default)
    if not text.isdecimal() or int(text) < least:
        raise RefusalError(f"{name} should be a whole number from {least} up, not {text}")
    return int(text)
