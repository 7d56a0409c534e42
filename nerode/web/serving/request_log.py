"""One line a request.

A link holds a user's machine, so the log names the route and never the path.
"""

import logging
import time
from typing import Any

from flask import Blueprint, Flask, Response, g, request

from nerode.log import log

blueprint = Blueprint("logbook", __name__)


def open_the_log() -> None:
    """Send the log to standard error."""
    logging.basicConfig(
        level=logging.INFO, format="%(asctime)s %(message)s", datefmt="%Y-%m-%d %H:%M:%S%z"
    )
    logging.getLogger("gunicorn.error").addFilter(_without_the_request)


def _without_the_request(record: logging.LogRecord) -> bool:
    """gunicorn quotes a malformed request, and names its sender."""
    if str(record.msg).startswith("Invalid request from"):
        record.msg, record.args = "a malformed request was refused", ()
    return True


def _route() -> str:
    return request.url_rule.rule if request.url_rule else "(no route)"


class DiscreetFlask(Flask):
    """Flask, but its report of an error leaves out the path."""

    def log_exception(self, exc_info: Any) -> None:
        log.error("error in %s", _route(), exc_info=exc_info)


@blueprint.before_app_request
def start_the_clock() -> None:
    g.began = time.monotonic()


@blueprint.after_app_request
def write_the_line(response: Response) -> Response:
    milliseconds = 1000 * (time.monotonic() - g.began)
    log.info("%s %s %d %.0f ms", request.method[:10], _route(), response.status_code, milliseconds)
    return response
