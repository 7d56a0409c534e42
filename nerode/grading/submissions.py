"""A class's work: files, folders and zips, as a flat list of files."""

import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from nerode import limits
from nerode.errors import OversizeError, RefusalError, printable
from nerode.formats.archive import DOCUMENTS, WORKBOOK, open_archive, unpacked_size
from nerode.formats.encoding import composed
from nerode.formats.unreadable_files import is_zip

_LITTER = re.compile(r"(^|/)(__MACOSX/|\.[^./]|~\$|(thumbs\.db|desktop\.ini)$)", re.I)
_DEEPEST = 3
_ENCRYPTED, _NAME_IS_UTF_8 = 1 << 0, 1 << 11


class Submission(NamedTuple):
    """A file's name, and its bytes or why they cannot be had."""

    name: str
    content: bytes | RefusalError


class Unpacker:
    """Opens zips, and zips inside zips, within one allowance of bytes."""

    def __init__(self) -> None:
        self.room = limits.UNPACKED_BYTES

    def files(self, name: str, data: bytes, depth: int = 0) -> Iterator[Submission]:
        """The file itself; or, if it is a zip, all that is in it but litter."""
        name = printable(name)
        try:
            archive = open_archive(data, self.room) if is_zip(data) and depth < _DEEPEST else None
        except RefusalError as refusal:
            if isinstance(refusal, OversizeError) and not depth:
                raise OversizeError(f"{name}: {refusal}") from None
            yield Submission(name, refusal)
            return
        if archive is None or not {WORKBOOK, *DOCUMENTS}.isdisjoint(archive.namelist()):
            yield Submission(name, data)
            return
        self.room -= unpacked_size(archive)
        for entry in sorted(archive.infolist(), key=_name_of):
            inner = _name_of(entry)
            if inner.endswith("/") or is_litter(inner):
                continue
            try:
                with archive.open(entry) as file:
                    content = file.read(entry.file_size + 1)
            except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, ValueError, OSError):
                why = "it has a password" if entry.flag_bits & _ENCRYPTED else "it is damaged"
                yield Submission(printable(f"{name}/{inner}"), RefusalError(why))
            else:
                yield from self.files(f"{name}/{inner}", content, depth + 1)


def _name_of(entry: zipfile.ZipInfo) -> str:
    """`zip` and macOS write UTF-8 without saying so, and Python then reads it as code page 437."""
    name = entry.filename
    if not entry.flag_bits & _NAME_IS_UTF_8:
        with suppress(UnicodeError):  # Then it really is code page 437, as Windows writes it.
            name = name.encode("cp437").decode("utf-8")
    return composed(name).replace("\\", "/")


def is_litter(path: str) -> bool:
    """Whether a file is hidden, or one that Windows, macOS or Office leaves in folders."""
    return bool(_LITTER.search(path))


def from_paths(paths: Iterable[str]) -> list[Submission]:
    """Read files and folders. A path that does not exist is the user's slip, and is refused."""
    found: list[Submission] = []
    for path in map(Path, paths):
        if not path.exists():
            raise RefusalError(f"{path}: No such file or directory")
        for file in _files_in(path) if path.is_dir() else [path]:
            try:
                found += Unpacker().files(file.as_posix(), file.read_bytes())
            except (OSError, OversizeError) as error:
                why = RefusalError(getattr(error, "strerror", str(error)))
                found.append(Submission(printable(file.as_posix()), why))
    if not found:
        raise RefusalError("there are no files to mark there")
    return found


def _files_in(folder: Path) -> Iterator[Path]:
    """A broken link, or a folder that cannot be listed, is given too, and so gets its row."""
    try:
        paths = sorted(folder.iterdir())
    except OSError:
        yield folder
        return
    for path in paths:
        if is_litter(f"{path.name}/" if path.is_dir() else path.name):
            continue
        if path.is_dir() and not path.is_symlink():
            yield from _files_in(path)
        elif path.is_file() or path.is_symlink():
            yield path
