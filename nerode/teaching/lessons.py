"""Lessons: Markdown files with machines in them. docs/instructors.md says how to write one."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from markdown_it import MarkdownIt

from nerode import limits
from nerode.formats.document import Document
from nerode.formats.draft import Reading
from nerode.formats.encoding import decode
from nerode.formats.link import link_token
from nerode.formats.reading import read
from nerode.refusal import RefusalError
from nerode.teaching.practice.exercises import EXERCISES
from nerode.teaching.stories import STORIES

BUILT_IN = Path(__file__).parent.parent / "lessons"
_BLOCK = re.compile(r"^```(machine|compare|exercise)\b *(\S*) *\n(.*?)^``` *$", re.M | re.S)
_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")


@dataclass(frozen=True)
class Live:
    """Machines in a lesson. `kind` is the block's word, and `opens` what follows it."""

    kind: str
    opens: str
    documents: tuple[Document, ...]
    tokens: tuple[str, ...]


@dataclass(frozen=True)
class Lesson:
    """`parts` are HTML and machines, in turn."""

    name: str
    title: str
    summary: str
    parts: tuple[str | Live, ...]


def load_lessons(folders: Iterable[Path]) -> dict[str, Lesson]:
    """In the order of their file names. A later folder's lesson replaces one of the same name."""
    files = {_name(path): path for folder in folders for path in sorted(folder.glob("*.md"))}
    return {_name(path): _lesson(path) for path in sorted(files.values(), key=lambda p: p.name)}


def _name(path: Path) -> str:
    return re.sub(r"^\d+-", "", path.stem)


def _lesson(path: Path) -> Lesson:
    try:
        text = decode(path.read_bytes())[0]
    except OSError as error:
        raise RefusalError(f"the lesson {path}: {error.strerror}") from None
    opening = re.match(r"\s*# (.+)\n\s*((?:.+\n?)+)", text)
    if not opening:
        raise RefusalError(
            f"{path.name}: a lesson begins with a # title and a paragraph that sums it up"
        )
    parts: list[str | Live] = []
    done = opening.end()
    for block in _BLOCK.finditer(text, done):
        try:
            parts += [_MARKDOWN.render(text[done : block.start()]), _live(*block.groups())]
        except RefusalError as refusal:
            line = text.count("\n", 0, block.start()) + 1
            raise RefusalError(f"{path.name}, the block at line {line}: {refusal}") from None
        done = block.end()
    summary = " ".join(opening[2].split())
    return Lesson(_name(path), opening[1].strip(), summary, (*parts, _MARKDOWN.render(text[done:])))


def _live(kind: str, opens: str, body: str) -> Live:
    texts = re.split(r"(?m)^versus *$", body) if kind == "compare" else [body]
    known = {"machine": list(STORIES), "exercise": list(EXERCISES)}.get(kind, [])
    opens = opens or (known[0] if known else "1")
    if known and opens.partition("/")[0] not in known:
        raise RefusalError(f"after {kind} comes one of {', '.join(known)}")
    if kind == "compare" and len(texts) != 2:
        raise RefusalError("put a line that says versus between the two machines")
    documents = tuple(read(text.encode(), Reading(limit=limits.SERVER)) for text in texts)
    tokens = tuple(filter(None, map(link_token, documents)))
    largest = max(len(document.machine.states) for document in documents)
    if len(tokens) < len(documents) or largest > limits.STEPPED_STATES:
        raise RefusalError("this machine is too large to step through")
    return Live(kind, opens, documents, tokens)
