"""What each command does. Each imports what it alone needs when it runs, so all start quickly."""

import argparse
import json
import sys
from collections.abc import Iterable
from pathlib import Path

from automata.limit import Limit
from nerode.analysis.minimization import Analysis
from nerode.errors import RefusalError, printable
from nerode.formats.document import Document, build
from nerode.formats.draft import Draft, Reading
from nerode.formats.encoding import composed
from nerode.formats.reading import read
from nerode.formats.writing import FORMATS
from nerode.stories.registry import answer
from nerode.wording.notation import Notation, host_notation


def _reading(options: argparse.Namespace) -> Reading:
    return Reading(options.plus, options.labels, Limit(states=options.max_states), options.signs)


def _notation(options: argparse.Namespace) -> Notation:
    return host_notation().changed(options.notation)


def _open(path: str, options: argparse.Namespace) -> Document:
    try:
        data = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
        return read(data, _reading(options))
    except OSError as error:
        raise RefusalError(f"{path}: {error.strerror}") from None
    except RefusalError as refusal:
        raise RefusalError(f"{'standard input' if path == '-' else path}: {refusal}") from None


def _file_or_regex(options: argparse.Namespace) -> Document:
    if options.regex is None:
        return _open(options.file, options)
    return build(Draft(expression=composed(options.regex)), _reading(options))


def _write(lines: Iterable[str], path: str | None = None) -> None:
    if path is None or path == "-":
        sys.stdout.writelines(lines)
        return
    try:
        with Path(path).open("w", encoding="utf-8", newline="") as file:
            file.writelines(lines)
    except OSError as error:
        raise RefusalError(f"cannot write {path}: {error.strerror}") from None


def _tell(notes: Iterable[object]) -> None:
    for note in notes:
        print(f"note: {printable(str(note))}", file=sys.stderr)


def _json(data: object) -> list[str]:
    return [json.dumps(data, ensure_ascii=False), "\n"]


def _export(document: Document, notes: Iterable[object], options: argparse.Namespace) -> None:
    text, losses = FORMATS[options.to].write(document)
    _write([text], options.o)
    _tell([*notes, *losses])


def serve(options: argparse.Namespace) -> None:
    from nerode.web.server import serve

    serve(options.host, options.port)


def minimize(options: argparse.Namespace) -> None:
    analysis = Analysis(_file_or_regex(options), options.unreachable, _reading(options).limit)
    if options.to:
        _export(analysis.minimal_document(), analysis.notes, options)
    elif options.json:
        _write(_json(answer(analysis, options.method)), options.o)
    else:
        from nerode.output.terminal import worked_solution

        parts = worked_solution(analysis, options.method, _notation(options))
        _tell([*analysis.notes, *filter(None, [analysis.why_no_steps])])
        _write((part + "\n" for part in parts), options.o)


def classes(options: argparse.Namespace) -> None:
    from nerode.analysis.word_classes import classes_as_data
    from nerode.output.terminal import classes_as_text

    analysis = Analysis(_file_or_regex(options), limit=_reading(options).limit)
    _write(_json(classes_as_data(analysis)) if options.json else list(classes_as_text(analysis)))
    _tell(analysis.notes)


def compare(options: argparse.Namespace) -> int:
    from nerode.analysis.comparison import Comparison
    from nerode.output.terminal import paragraph

    first, second = _open(options.first, options), _open(options.second, options)
    comparison = Comparison(first, second, _reading(options).limit)
    if options.json:
        _write(_json(comparison.answer()))
    else:
        _tell(comparison.notes_on_reading)
        _write([paragraph(*map(_notation(options).text, comparison.verdict))])
    return 0 if comparison.counterexample is None else 1


def convert(options: argparse.Namespace) -> None:
    document = _open(options.file, options)
    _export(document, document.notes, options)


def exercise(options: argparse.Namespace) -> None:
    from nerode.practice.generator import generate

    _export(Document(generate(options.seed, options.level)), (), options)


def handout(options: argparse.Namespace) -> None:
    from nerode.output.documents import Order, document_of

    analysis = Analysis(_open(options.file, options), options.unreachable, _reading(options).limit)
    order = Order(
        options.to, options.method, options.title, options.blank, notation=_notation(options)
    )
    text, notes = document_of(analysis, order)
    _write([text], options.o)
    _tell([*analysis.notes, *notes])


def grade(options: argparse.Namespace) -> None:
    from nerode.grading.grader import Grader, as_csv
    from nerode.grading.submissions import from_paths

    grader = Grader(_open(options.key, options), _reading(options))
    _tell(f"The key: {note}" for note in grader.key.notes)
    submissions, grades = from_paths(options.submissions), []
    for done, submission in enumerate(submissions, 1):
        grades.append(grader.grade(submission))
        if sys.stderr.isatty() or done % 100 == 0 or done == len(submissions):
            end = "\r" if sys.stderr.isatty() and done < len(submissions) else "\n"
            print(f"marked {done} of {len(submissions)}", end=end, file=sys.stderr, flush=True)
    _write(_json([each.as_data() for each in grades]) if options.json else [as_csv(grades)])
