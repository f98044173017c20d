"""Keeps other sites, open in the same browser, from reading or driving the workbench."""

import re

from flask import Response, abort, request

_OWN_HOST = re.compile(r"(localhost|127\.0\.0\.1|\[::1\])(:\d{1,5})?", re.I)
_HEADERS = {
    # A margin's bar is placed by a style attribute.
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; style-src-attr 'unsafe-inline'; "
        "img-src 'self' data:; connect-src 'self'; form-action 'self'; frame-ancestors 'none'; "
        "base-uri 'none'"
    ),
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def refuse_foreign_requests() -> Response | None:
    """Refuses a request under another host name, or from another site unless it is a link."""
    # Another site can make its own name lead here, but cannot make the browser hide that name.
    host = request.headers.get("Host", "")
    if not _OWN_HOST.fullmatch(host):
        text = "The workbench answers only to localhost and 127.0.0.1.\n"
        return Response(text, 400, mimetype="text/plain")
    origin = request.headers.get("Origin")
    site = request.headers.get("Sec-Fetch-Site")
    is_own_origin = origin is None or origin.lower() == f"http://{host.lower()}"
    is_foreign = not is_own_origin or site not in (None, "same-origin", "none")
    is_link = request.headers.get("Sec-Fetch-Dest") == "document"
    if is_foreign and not (request.method == "GET" and is_link):
        abort(403, "This request came from another site. Use the workbench's own pages.")
    return None


def add_security_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response
