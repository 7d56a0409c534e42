"""Which problem a file's name points to."""

import re
from fnmatch import fnmatchcase
from functools import lru_cache

from nerode.grading.homework import Problem

_A_COPY = re.compile(r"(-[0-9]+| ?\([0-9]+\))(?=(\.\w+)?$)")
"""What Canvas and browsers add to the name of a second file."""
_A_VERSION = re.compile(r"(?<![a-z])v(?:ersion)?[ _]?[0-9]+", re.I)
_THE_HOMEWORK = re.compile(
    r"(?<![a-z])(hw|homework|assignment|sheet|pset|ps|set|lab|week)[ _-]?[0-9]+", re.I
)
"""In hw3-1, the 3 names no problem."""


@lru_cache(maxsize=256)
def name_pattern(name: str) -> re.Pattern[str]:
    """p1 is in P1, p_01, hw3p1 and AliceP1, but not in p10 or step1."""
    pieces = re.findall(r"[0-9]+|[^\W\d_]+", name) or [name]
    spelled = (f"0*{int(piece)}" if piece.isdecimal() else re.escape(piece) for piece in pieces)
    body = ""
    for before, piece, pattern in zip(["", *pieces], pieces, spelled, strict=False):
        both_numbers = before.isdecimal() and piece.isdecimal()
        body += pattern if not before else rf"[\W_]{'+' if both_numbers else '*'}{pattern}"
    start = r"(?<![0-9])" if pieces[0].isdecimal() else r"(?:(?<![^\W\d_])|(?<=[a-z])(?=[A-Z]))"
    end = r"(?![0-9])" if pieces[-1].isdecimal() else r"(?![^\W\d_])"
    return re.compile(f"{start}(?i:{body}){end}")


def stem_of(name: str) -> str:
    """A file's name without its extension. The 2 of problem_1.2 is none."""
    return re.sub(r"(?<=.)\.[A-Za-z]\w{0,4}$", "", name)


def problems_named(path: str, problems: tuple[Problem, ...]) -> list[Problem]:
    """Those in the file's name; else in the nearest folder's; else those whose patterns fit."""
    *folders, name = path.split("/")
    for text in (stem_of(name), *reversed(folders)):
        found = _named_in(text, problems)
        if found[1:]:
            found = _named_in(_THE_HOMEWORK.sub(" ", text), problems) or found
        # Both numbers of 3-1 may be meant, but only the first of p3-1 or problem 3 (1).
        if found[1:] and not re.search(r"(?<![^\W_])[0-9]+-[0-9]+$", text):
            found = _named_in(_A_COPY.sub("", text), problems) or found
        if found:
            return found
    spellings = (name.casefold(), path.casefold())
    return [
        problem
        for problem in problems
        if any(fnmatchcase(text, each.casefold()) for each in problem.files for text in spellings)
    ]


def _named_in(text: str, problems: tuple[Problem, ...]) -> list[Problem]:
    """Where p1 and p1a are both problems, p1a.jff is not for p1."""
    found = [(p, match.span()) for p in problems if (match := name_pattern(p.name).search(text))]

    def is_inside_another(span: tuple[int, int]) -> bool:
        return any(
            other != span and other[0] <= span[0] and span[1] <= other[1] for _, other in found
        )

    return [problem for problem, span in found if not is_inside_another(span)]


def version_of(name: str) -> int:
    """How late a file's name says that it is: p1-1, p1 (2) and p1_v3 come after p1."""
    found = _A_COPY.search(name) or _A_VERSION.search(name)
    return int(re.sub("[^0-9]", "", found[0])[:9]) if found else 0


def without_version(name: str) -> str:
    return _A_VERSION.sub("", _A_COPY.sub("", name))
