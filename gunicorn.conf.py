"""Gives `gunicorn app:app` the settings of `nerode serve`."""

from nerode.errors import RefusalError
from nerode.web.server import gunicorn_settings

try:
    globals().update(gunicorn_settings())
except RefusalError as refusal:
    raise SystemExit(f"nerode: {refusal}") from None
