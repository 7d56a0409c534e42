"""Where a step is shown: in the site, on a projector, or in a frame on a course page."""

import html
import ipaddress
from collections.abc import Mapping
from dataclasses import dataclass
from urllib.parse import urlsplit

import segno
from flask import request
from markupsafe import Markup

from nerode.web.address import Address, Link
from nerode.web.options import one_of

_PANELS = {
    "diagram": "Diagram",
    "working": "Working",
    "table": "Table of pairs",
    "reason": "Reason",
}
_LONGEST_TO_SCAN = 666
"""What a QR code of version 20 holds. Larger ones do not scan from the back of a hall."""
_SANDBOX = "allow-scripts allow-same-origin allow-forms"


@dataclass(frozen=True)
class Code:
    """A QR code, or why there is none."""

    title: str
    svg: Markup | None = None
    why_not: str = ""


@dataclass(frozen=True)
class Staging:
    """`toggle` enters or leaves the presentation. `shared` is the step's plain, absolute link."""

    mode: str | None
    classes: str
    toggle: str
    shared: str
    snippet: str
    panels: list[Link]
    ask: Link
    codes: list[Link]
    qr: Code | None


def staging_of(
    address: Address, number: int, plain: int, chapter: str, view: Mapping[str, str], practice: str
) -> Staging:
    """`plain` is the step's number without the questions of "Ask first"."""
    mode, origin = one_of(request.args, "mode", ("present", "embed")), request.host_url.rstrip("/")
    hidden = [panel for panel in _PANELS if panel in address.lasting.get("hide", "").split("-")]
    asking = "ask" in address.lasting

    def plainly(mode: str | None = None) -> str:
        return address.to(plain, **view, mode=mode, hide=None, ask=None)

    def switch(panel: str) -> Link:
        others = [name for name in _PANELS if (name in hidden) != (name == panel)]
        return Link(
            _PANELS[panel], address.to(number, hide="-".join(others) or None), panel not in hidden
        )

    targets = {"step": ("This step", plainly())} | (
        {"practice": ("Practice on this machine", practice)} if practice else {}
    )
    wanted = targets.get(request.args.get("qr", ""))
    frame = html.escape(origin + plainly("embed"))
    return Staging(
        mode,
        " ".join([mode or "", *(f"without-{panel}" for panel in hidden)]),
        plainly(None if mode else "present"),
        origin + plainly(),
        f'<iframe src="{frame}" title="Nerode" width="100%" height="560" '
        f'sandbox="{_SANDBOX}"></iframe>',
        [switch(panel) for panel in _PANELS],
        Link("Ask first", address.to(chapter, ask=None if asking else "1"), asking),
        [Link(title, address.to(number, **view, qr=name)) for name, (title, _) in targets.items()],
        _code(wanted[0], origin + wanted[1]) if wanted else None,
    )


def _is_local(host: str) -> bool:
    try:
        number = ipaddress.ip_address(host)
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")
    return number.is_loopback or number.is_unspecified


def _code(title: str, url: str) -> Code:
    if _is_local(urlsplit(url).hostname or "localhost"):
        return Code(
            title,
            why_not=(
                "This address works only on this computer, so phones could not open it. "
                "Present from a hosted Nerode, or open this one by its network address."
            ),
        )
    if len(url.encode()) > _LONGEST_TO_SCAN:
        return Code(
            title,
            why_not=(
                f"This link has {len(url):,} characters, which is too long to scan. "
                "Post it on the course page instead."
            ),
        )
    return Code(
        title,
        Markup(segno.make(url, error="m", micro=False).svg_inline(omitsize=True, light="#fff")),
    )
