"""Build the site and serve it on loopback."""

import argparse
import sys
import threading
import webbrowser
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from tools import BuildError
from tools.site import DIST, build_site

HOST = "127.0.0.1"
# The browser keeps documents by origin, so the same port finds them again.
USUAL_PORT = 8000


class SiteHandler(SimpleHTTPRequestHandler):
    # The system's own table is wrong or silent about these on some machines.
    extensions_map = {  # noqa: RUF012 - declared so by the base class.
        ".css": "text/css",
        ".js": "text/javascript",
        ".mjs": "text/javascript",
        ".svg": "image/svg+xml",
        ".wasm": "application/wasm",
        ".webmanifest": "application/manifest+json",
    }

    def handle(self) -> None:
        with suppress(ConnectionError):  # A tab was closed in the middle of a download.
            super().handle()

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")
        super().end_headers()

    def log_message(self, *_: object) -> None:
        """Keep the terminal for what the user needs to read."""


class SiteServer(ThreadingHTTPServer):
    request_queue_size = 64  # A browser opens more connections at once than the default allows.


def listen(folder: Path, port: int | None) -> SiteServer:
    """Listen on the port asked for; by default on the usual one, or any if that is taken."""
    handler = partial(SiteHandler, directory=str(folder))
    if port is None:
        with suppress(OSError):
            return SiteServer((HOST, USUAL_PORT), handler)
    try:
        return SiteServer((HOST, port or 0), handler)
    except (OSError, OverflowError) as error:
        raise BuildError(f"Cannot listen on port {port}: {error}") from error


def main() -> None:
    parser = argparse.ArgumentParser("build.py serve", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=DIST, help="default: dist/")
    parser.add_argument("--port", type=int, help=f"default: {USUAL_PORT}, or any that is free")
    parser.add_argument("--no-open", action="store_true", help="do not open a browser")
    options = parser.parse_args()
    print("Building the site", flush=True)
    try:
        server = listen(build_site(options.folder), options.port)
    except BuildError as error:
        sys.exit(f"build.py: {error}")
    address = f"http://{HOST}:{server.server_port}/"
    print(f"pyflow is at {address} (Ctrl+C stops it)", flush=True)
    if not options.no_open:
        # Some browsers do not return until they are closed.
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
    with server, suppress(KeyboardInterrupt):
        server.serve_forever()


if __name__ == "__main__":
    main()
