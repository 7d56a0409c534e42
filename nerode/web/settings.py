"""The settings, from the environment. docs/hosting.md describes them."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Self
from urllib.parse import SplitResult, urlsplit

from nerode.refusal import RefusalError


@dataclass(frozen=True)
class Settings:
    """Each field is the variable NERODE_ and its name in capitals."""

    url: SplitResult | None
    proxies: int
    workers: int
    lessons: Path | None

    @classmethod
    def from_environment(cls) -> Self:
        """Read and check them."""
        url, lessons = os.environ.get("NERODE_URL"), os.environ.get("NERODE_LESSONS")
        if url and not (
            url.startswith(("http://", "https://")) and url.isascii() and urlsplit(url).netloc
        ):
            raise RefusalError(f"NERODE_URL should be like https://example.edu/nerode, not {url}")
        if lessons and not Path(lessons).is_dir():
            raise RefusalError(f"NERODE_LESSONS should be a folder, and {lessons} is not")
        return cls(
            urlsplit(url.rstrip("/")) if url else None,
            _number("NERODE_PROXIES", 0, least=0),
            _number("NERODE_WORKERS", 2, least=1),
            Path(lessons) if lessons else None,
        )


def _number(name: str, default: int, least: int) -> int:
    text = os.environ.get(name) or str(default)
    if not text.isdecimal() or int(text) < least:
        raise RefusalError(f"{name} should be a whole number from {least} up, not {text}")
    return int(text)
