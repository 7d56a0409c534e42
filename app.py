"""The web app, for `flask run` and `gunicorn app:app`."""

from nerode.web.factory import create_app

app = create_app()
