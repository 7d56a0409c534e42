"""Getting links right behind a proxy. No forwarded header is believed unless a setting says so."""

from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.middleware.proxy_fix import ProxyFix

from nerode.web.serving.settings import Settings


def behind_proxy(app: WSGIApplication, settings: Settings) -> WSGIApplication:
    """A fixed public address wins over any header."""
    url, hops = settings.url, settings.proxies
    if url is None:
        return ProxyFix(app, x_for=hops, x_proto=hops, x_host=hops, x_prefix=hops) if hops else app

    def at_public_address(environ: WSGIEnvironment, start: StartResponse) -> Iterable[bytes]:
        path = environ.get("PATH_INFO", "")
        # Some proxies take the prefix off, and some leave it on.
        if f"{path}/".startswith(f"{url.path}/"):
            environ["PATH_INFO"] = path.removeprefix(url.path)
        environ.update(
            {"wsgi.url_scheme": url.scheme, "HTTP_HOST": url.netloc, "SCRIPT_NAME": url.path}
        )
        return app(environ, start)

    return at_public_address
