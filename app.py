"""The web app, for `flask run` and `gunicorn app:app`."""

from nerode.web.app import create_app

app = create_app()
