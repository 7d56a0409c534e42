"""Telling a request for part of a page from one for the whole."""

from flask import request


def wants_partial() -> bool:
    """htmx also fetches whole pages, so its `HX-Request` header alone does not say."""
    return request.headers.get("HX-Request-Type") == "partial"
