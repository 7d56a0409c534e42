"""The command line. Each command imports what it needs when it runs, so all start quickly."""

import argparse
import io
import json
import os
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from automata.limit import Limit
from nerode import limits
from nerode.formats.document import Document, build
from nerode.formats.draft import Draft, Reading
from nerode.formats.encoding import composed
from nerode.formats.reading import read
from nerode.formats.writing import FORMATS
from nerode.refusal import RefusalError, printable
from nerode.teaching.answer import METHOD_NAMES, answer, minimal_by
from nerode.teaching.work import Work

_FILE = "a machine in any format that Nerode reads, or - for standard input"


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command. Bad input exits 2, with one message."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", newline="")
    options = _parser().parse_args(arguments)
    try:
        status: int = options.run(options) or 0
        sys.stdout.flush()
    except RefusalError as refusal:
        print(f"nerode: {refusal}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
    return status


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"expected a whole number above 0, not {text!r}")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="nerode", description="Minimize finite automata, with the working.", allow_abbrev=False
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    reads = argparse.ArgumentParser(add_help=False)
    reads.add_argument("--plus", choices=("union", "repeat"), help="what + means in an expression")
    reads.add_argument(
        "--labels", choices=("string", "symbol"), help="how to read long JFLAP labels"
    )
    reads.add_argument(
        "--max-states",
        type=_positive,
        default=limits.COMMAND_LINE_STATES,
        metavar="N",
        help="stop at this many states (default %(default)s)",
    )

    def command(name: str, about: str, *, reading: bool = True) -> argparse.ArgumentParser:
        return commands.add_parser(
            name, help=about, description=about, parents=[reads] * reading, allow_abbrev=False
        )

    serve = command("serve", "run the web app", reading=False)
    serve.add_argument("--host", default="127.0.0.1", help="default %(default)s")
    serve.add_argument("--port", type=int, default=8000, help="default %(default)s")
    serve.set_defaults(run=_serve)

    minimize = command("minimize", "print the worked solution, or write the minimal machine")
    source = minimize.add_mutually_exclusive_group(required=True)
    source.add_argument("file", nargs="?", metavar="FILE", help=_FILE)
    source.add_argument("--regex", metavar="EXPR", help="a regular expression, in place of a file")
    minimize.add_argument("--method", choices=METHOD_NAMES, default="rounds")
    minimize.add_argument(
        "--unreachable",
        choices=("drop", "keep"),
        help="default: a DFA drops them, a transducer keeps them",
    )
    output = minimize.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print the result and working as JSON")
    output.add_argument("--to", choices=FORMATS, help="write only the minimal machine")
    minimize.add_argument("-o", metavar="PATH", help="write to this file")
    minimize.set_defaults(run=_minimize)

    compare = command("compare", "exit 0 if two machines are equivalent, and 1 if not")
    compare.add_argument("first", metavar="A", help=_FILE)
    compare.add_argument("second", metavar="B", help="another")
    compare.add_argument("--json", action="store_true", help="print the verdict as JSON")
    compare.set_defaults(run=_compare)

    convert = command("convert", "write a machine in another format")
    convert.add_argument("file", metavar="FILE", help=_FILE)
    convert.add_argument("--to", choices=FORMATS, required=True)
    convert.add_argument("-o", metavar="PATH", help="write to this file")
    convert.set_defaults(run=_convert)

    exercise = command("exercise", "make a machine to practise on", reading=False)
    exercise.add_argument(
        "--seed",
        type=int,
        required=True,
        metavar="N",
        help="the same seed always gives the same machine",
    )
    exercise.add_argument(
        "--level", choices=("easy", "medium", "hard"), default="medium", help="default %(default)s"
    )
    exercise.add_argument("--to", choices=FORMATS, default="table", help="default %(default)s")
    exercise.set_defaults(run=_exercise, o=None)
    return parser


def _reading(options: argparse.Namespace) -> Reading:
    return Reading(options.plus, options.labels, Limit(states=options.max_states))


def _open(path: str, options: argparse.Namespace) -> Document:
    try:
        return read(
            sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes(), _reading(options)
        )
    except OSError as error:
        raise RefusalError(f"{path}: {error.strerror}") from None
    except RefusalError as refusal:
        raise RefusalError(f"{'standard input' if path == '-' else path}: {refusal}") from None


def _write(lines: Iterable[str], path: str | None = None) -> None:
    if path in (None, "-"):
        sys.stdout.writelines(lines)
        return
    try:
        with Path(str(path)).open("w", encoding="utf-8", newline="") as file:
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


def _serve(options: argparse.Namespace) -> None:
    from nerode.web.server import serve

    serve(options.host, options.port)


def _minimize(options: argparse.Namespace) -> None:
    if options.regex is None:
        document = _open(options.file, options)
    else:
        document = build(Draft(expression=composed(options.regex)), _reading(options))
    work = Work(document, options.unreachable, _reading(options).limit)
    if options.to:
        return _export(work.minimal_document(), work.notes, options)
    if options.json:
        return _write(_json(answer(work, options.method)), options.o)
    from nerode.teaching import terminal
    from nerode.teaching.ending import verdict
    from nerode.teaching.stories import tell

    minimal = minimal_by(work, options.method)
    _tell([*work.notes, *filter(None, [work.why_no_steps])])
    if work.why_no_steps:
        merged = [", ".join(members) for members in work.classes if len(members) > 1]
        classes = "".join(f"Merged: {members}\n" for members in merged)
        parts: Iterable[str] = [
            terminal.paragraph(*verdict(work)),
            FORMATS["table"].write(Document(minimal))[0],
            classes,
        ]
    else:
        parts = terminal.as_text(tell(work, options.method))
    return _write((part + "\n" for part in parts), options.o)


def _compare(options: argparse.Namespace) -> int:
    from nerode.teaching.comparing import Comparison
    from nerode.teaching.terminal import paragraph

    first, second = _open(options.first, options), _open(options.second, options)
    comparison = Comparison(first, second, _reading(options).limit)
    if options.json:
        _write(_json(comparison.answer()))
    else:
        _tell(comparison.notes)
        _write([paragraph(*comparison.verdict)])
    return 0 if comparison.counterexample is None else 1


def _convert(options: argparse.Namespace) -> None:
    document = _open(options.file, options)
    _export(document, document.notes, options)


def _exercise(options: argparse.Namespace) -> None:
    from nerode.teaching.practice.generator import generate

    _export(Document(generate(options.seed, options.level)), (), options)
