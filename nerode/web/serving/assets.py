"""Static files. Their address holds a digest of them all, so they can be cached for good."""

import hashlib
from functools import cache

from flask import Blueprint, Response, abort, url_for

from nerode.resources import STATIC

blueprint = Blueprint("assets", __name__)
_YEAR = 365 * 24 * 60 * 60
# Windows takes media types from its registry, where .js is often plain text.
_TYPES = {"js": "text/javascript", "css": "text/css", "svg": "image/svg+xml", "woff2": "font/woff2"}


@cache
def _files() -> dict[str, bytes]:
    paths = sorted(path for path in STATIC.rglob("*") if path.is_file())
    return {path.relative_to(STATIC).as_posix(): path.read_bytes() for path in paths}


@cache
def _digest() -> str:
    return hashlib.sha256(b"".join(_files().values())).hexdigest()[:10]


@blueprint.app_template_global()
def asset(path: str) -> str:
    """The address of a static file."""
    return url_for("assets.static", digest=_digest(), path=path)


@blueprint.get("/static/<digest>/<path:path>")
def static(digest: str, path: str) -> Response:
    """Serve a file. One of another version, as during an upgrade, is not cached."""
    if path not in _files():
        abort(404)
    response = Response(_files()[path], mimetype=_TYPES.get(path.rpartition(".")[2], "text/plain"))
    current = digest == _digest()
    response.headers["Cache-Control"] = (
        f"public, max-age={_YEAR}, immutable" if current else "no-store"
    )
    return response
