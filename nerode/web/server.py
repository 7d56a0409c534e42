"""`nerode serve`: gunicorn with threads, or waitress on Windows, where gunicorn does not run."""

import socket
import sys
from typing import Any

from nerode.refusal import RefusalError
from nerode.web.factory import create_app

_THREADS = 8
_LONGEST_REQUEST_LINE = 8190


def serve(host: str, port: int) -> None:
    """Bind first, so that a port in use is one clear message, and port 0 can be announced."""
    if not 0 <= port < 2**16:
        raise RefusalError(f"cannot listen on {host}:{port}: a port is from 0 to 65535")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=2048)
    except (OSError, TypeError) as error:
        cause = str(getattr(error, "strerror", error)).partition(" (while")[0]
        raise RefusalError(
            f"cannot listen on {host}:{port}: {cause}; choose another --host or --port"
        ) from None
    shown = f"[{host}]" if ":" in host else host
    print(f"Nerode is at http://{shown}:{listener.getsockname()[1]}/ (Ctrl+C stops it)", flush=True)
    if sys.platform == "win32":
        with_waitress(listener)
    else:
        with_gunicorn(listener)


def with_waitress(listener: socket.socket) -> None:
    """Serve in this process."""
    import waitress

    waitress.serve(create_app(), sockets=[listener], threads=_THREADS, connection_limit=500)


def with_gunicorn(listener: socket.socket) -> None:
    """Serve in worker processes, which share nothing."""
    from gunicorn.app.base import BaseApplication

    settings = {
        "bind": f"fd://{listener.detach()}",
        "workers": 2,
        "worker_class": "gthread",
        "threads": _THREADS,
        "limit_request_line": _LONGEST_REQUEST_LINE,
        "graceful_timeout": 5,
        "loglevel": "warning",
        "control_socket_disable": True,
    }

    class Application(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name in settings.keys() & self.cfg.settings.keys():
                self.cfg.set(name, settings[name])

        def load(self) -> Any:
            return create_app()

    Application().run()
