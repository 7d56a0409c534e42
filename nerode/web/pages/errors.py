"""Refusals: a page for a person, and JSON for a program or a script."""

from flask import Blueprint, Response, jsonify, render_template, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException

from nerode import limits
from nerode.errors import RefusalError
from nerode.web.serving.admission import BusyError
from nerode.web.serving.responses import wants_partial
from nerode.web.serving.uploads import TOO_LARGE_A_CLASS

blueprint = Blueprint("errors", __name__)
_MESSAGES = {
    404: "there is no page at this address",
    413: (
        f"this is more than {limits.UPLOAD_BYTES >> 20} MB; "
        "the command line reads files of any size"
    ),
    500: "something went wrong in Nerode itself, and nothing is wrong with your machine",
}


def _refuse(message: str, status: int) -> tuple[Response | str, int]:
    if request.path.startswith("/api/") or wants_partial():
        return jsonify(error=message), status
    headline = "This link does not open" if status == 404 else "That did not work"
    return render_template("error.html", headline=headline, message=message), status


@blueprint.app_errorhandler(RefusalError)
def refused(refusal: RefusalError) -> ResponseReturnValue:
    return _refuse(str(refusal), refusal.status)


@blueprint.app_errorhandler(HTTPException)
def failed(error: HTTPException) -> ResponseReturnValue:
    status = error.code or 500
    if status == 413 and request.endpoint == "marking.edit":
        return _refuse(TOO_LARGE_A_CLASS, status)
    return _refuse(_MESSAGES.get(status, str(error.description).rstrip(".")), status)


@blueprint.app_errorhandler(BusyError)
def busy(error: BusyError) -> ResponseReturnValue:
    return *_refuse(str(error), 503), {"Retry-After": "2"}
