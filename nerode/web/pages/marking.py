"""/marking: a key and a class's files in, a table and a CSV out. Nothing is kept."""

import base64
import time
from collections import Counter

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from nerode import limits
from nerode.errors import RefusalError
from nerode.formats.document import Document
from nerode.grading.grader import COLUMNS, Grade, Grader, as_csv
from nerode.grading.submissions import Unpacker, is_litter
from nerode.web.editor.examples import EXAMPLES
from nerode.web.editor.submit import Checked, editor_partial, is_ready, opened, submitted
from nerode.web.options import default_reading
from nerode.web.serving.admission import admitted, take_heavy_turn
from nerode.web.serving.responses import wants_partial

blueprint = Blueprint("marking", __name__)


def _page(checked: Checked, problem: str = "", grades: list[Grade] | None = None) -> str:
    return render_template(
        "marking.html",
        section="marking",
        editor=checked.editor,
        feedback=checked.feedback,
        problem=problem,
        columns=COLUMNS,
        grades=grades,
        tally=Counter(grade.verdict for grade in grades or ()),
        csv=base64.b64encode(as_csv(grades).encode()).decode() if grades else "",
    )


@blueprint.get("/marking")
@admitted
def form() -> str:
    """The form. The parameter `key` is a link's token."""
    return _page(opened("a", "key", EXAMPLES["regex"].text))


@blueprint.post("/marking")
@admitted
def mark() -> ResponseReturnValue:
    """Mark the files. The key's editor posts here too."""
    (checked,) = submitted(["a"])
    if wants_partial():
        return editor_partial(checked)
    if not is_ready([checked]) or not checked.feedback.document:
        return _page(checked)
    try:
        return _page(checked, grades=_grades(checked.feedback.document))
    except RefusalError as refusal:
        return _page(checked, str(refusal)), refusal.status


def _grades(key: Document) -> list[Grade]:
    take_heavy_turn()
    deadline = time.monotonic() + limits.MARKING_SECONDS
    grader, unpacker = Grader(key, default_reading()), Unpacker()
    grades: list[Grade] = []
    for upload in request.files.getlist("submissions"):
        if upload.filename and not is_litter(upload.filename):
            for submission in unpacker.files(upload.filename, upload.read()):
                if time.monotonic() > deadline:
                    raise RefusalError(
                        f"only {len(grades):,} files could be marked in the time that this server "
                        "allows; send fewer at once, or use nerode grade"
                    )
                grades.append(grader.grade(submission))
    if not grades:
        raise RefusalError("there are no files to mark; choose files, a zip or a folder")
    return grades
