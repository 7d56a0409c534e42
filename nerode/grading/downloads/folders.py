"""Plain folders: a folder or a zip for each student, a folder for each problem, or alice_p1.jff."""

import re
from collections.abc import Iterator, Sequence

from nerode.grading.file_names import name_pattern
from nerode.grading.homework import Homework
from nerode.grading.students import HandedIn, Student
from nerode.grading.submissions import Submission

Path = tuple[str, ...]
"""Its last part is the file's name, which is empty for a folder."""

_BETWEEN = " _-.,()"


def students(files: Sequence[Submission], homework: Homework) -> list[Student]:
    """Nobody has an id here. A student is known by the name of their folder or their files."""
    names = [name_pattern(problem.name) for problem in homework.problems]
    paths = {each: tuple(each.name.split("/")) for each in files}
    owners = dict(_owners(list(paths.values()), 0, names))
    found: dict[str, Student] = {}
    for each, path in paths.items():
        if path in owners:
            name, depth = owners[path]
            student = found.setdefault(name.casefold(), Student(name))
            if not each.is_folder:
                student.files.append(HandedIn("/".join(path[depth:]), each.name, each.content))
    return list(found.values())


def _owners(
    paths: list[Path], depth: int, names: list[re.Pattern[str]]
) -> Iterator[tuple[Path, tuple[str, int]]]:
    """For each path below one folder, its student and where the student's own part of it begins."""
    loose: list[Path] = []
    folders: dict[str, list[Path]] = {}
    for path in paths:
        if path[depth + 1 :] and not _is_a_problem(path[depth], names):
            folders.setdefault(path[depth], []).append(path)
        elif path[-1]:
            loose.append(path)
    for folder, inside in folders.items():
        if (len(folders) == 1 and not loose) or _holds_students(inside, depth + 1, names):
            yield from _owners(inside, depth + 1, names)
        else:
            yield from ((path, (_stem(folder, ".zip"), depth + 1)) for path in inside)
    known = {path: _name_in(path, depth, names) for path in loose}
    is_one_students = not folders and "" in known.values()
    named = {name for path, name in known.items() if name != _stem(path[-1])} | folders.keys()
    for path, name in known.items():
        if is_one_students:
            name = _stem(path[depth - 1], ".zip") if depth else "student"
        elif name not in named:  # alice_second.jff belongs with alice_p1.jff.
            begun = (own for own in named if re.match(f"{re.escape(own)}[ _.-]", name, re.I))
            name = max(begun, key=len, default=name)
        yield path, (name or path[-1], depth)


def _is_a_problem(folder: str, names: list[re.Pattern[str]]) -> bool:
    return any(name.fullmatch(folder) for name in names)


def _holds_students(paths: list[Path], depth: int, names: list[re.Pattern[str]]) -> bool:
    """A section of a class, say: it has several folders, and no file of its own."""
    inner = {path[depth] for path in paths if path[depth + 1 :]}
    has_files = any(path[depth] and not path[depth + 1 :] for path in paths)
    return len(inner) > 1 and not has_files and not any(_is_a_problem(f, names) for f in inner)


def _name_in(path: Path, depth: int, names: list[re.Pattern[str]]) -> str:
    """What is left of a file's name without the problem's. In p1/alice/x.jff it is the folder."""
    if path[depth + 2 :]:
        return _stem(path[depth + 1], ".zip")
    stem = _stem(path[-1])
    found = max(
        filter(None, (name.search(stem) for name in names)), key=lambda m: len(m[0]), default=None
    )
    if found is None:
        return stem
    return stem[: found.start()].strip(_BETWEEN) or stem[found.end() :].strip(_BETWEEN)


def _stem(name: str, suffix: str = "") -> str:
    if suffix:
        return name.removesuffix(suffix)
    return re.sub(r"(?<=.)\.\w{1,5}$", "", name)
