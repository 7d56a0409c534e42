"""Static files. Their address holds a digest of them all, so they can be cached for good."""

import hashlib
from functools import cache

from flask import Blueprint, Response, send_from_directory, url_for

from nerode.resources import STATIC

blueprint = Blueprint("assets", __name__)
_YEAR = 365 * 24 * 60 * 60
# Windows takes media types from its registry, where .js is often plain text.
_TYPES = {"js": "text/javascript", "css": "text/css", "svg": "image/svg+xml", "woff2": "font/woff2"}


@cache
def _digest() -> str:
    files = sorted(path for path in STATIC.rglob("*") if path.is_file())
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:10]


@blueprint.app_template_global()
def asset(path: str) -> str:
    """The address of a static file."""
    return url_for("assets.static", digest=_digest(), path=path)


@blueprint.get("/static/<digest>/<path:path>")
def static(digest: str, path: str) -> Response:
    """During an upgrade a page may ask for another version's file: answer, uncached."""
    response = send_from_directory(
        STATIC, path, mimetype=_TYPES.get(path.rpartition(".")[2], "text/plain")
    )
    current = digest == _digest()
    response.headers["Cache-Control"] = (
        f"public, max-age={_YEAR}, immutable" if current else "no-store"
    )
    return response
