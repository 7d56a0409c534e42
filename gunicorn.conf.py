"""Gives `gunicorn app:app` the settings of `nerode serve`."""

from nerode.web.server import gunicorn_settings

globals().update(gunicorn_settings())
