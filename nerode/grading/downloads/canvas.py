"""Canvas: lastfirst[_LATE]_<user>_<file id>_<name>, or …_<user>_link.html and …_text.html."""

import re
from collections.abc import Sequence

from nerode.grading.students import HandedIn, Student
from nerode.grading.submissions import Submission

_SHAPE = re.compile(
    r"(?:^|/)(?:(?P<name>[^/A-Z]+?)_(?P<late>(?i:LATE_))?(?P<id>[0-9]+)"
    r"|(?P<anonymous_late>LATE_)?(?P<anonymous>anon_[^_/]+))"
    r"_(?:(?P<file>[0-9]+)_(?P<own>.+)|(?P<entry>link|text)\.html)$"
)


def students(files: Sequence[Submission]) -> tuple[list[Student], list[Submission]]:
    """Canvas numbers files as they arrive, so a higher number is a later upload."""
    found: dict[str, Student] = {}
    others: list[Submission] = []
    numbered: dict[tuple[str, str], tuple[str, str]] = {}
    for each in files:
        parts = None if each.is_folder else _SHAPE.search(each.name)
        if parts is None:
            others.append(each)
            continue
        user = parts["id"] or parts["anonymous"]
        upload = parts["name"], (parts["own"] or "").partition("/")[0]
        if parts["file"] and numbered.setdefault((user, parts["file"]), upload) != upload:
            return [], list(files)  # Two files have one number, so these are not Canvas's names.
        student = found.setdefault(user, Student(parts["name"] or user, user))
        student.late |= bool(parts["late"] or parts["anonymous_late"])
        own, attempt = parts["own"] or f"{parts['entry']}.html", (parts["file"] or "").zfill(20)
        student.files.append(HandedIn(own, each.name, each.content, attempt, bool(parts["entry"])))
    return list(found.values()), others
