"""Build the site and serve it on loopback."""

import argparse
import socket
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
SPARE_PORTS = 9  # Tried in order, so that what is saved at a spare one is found again too.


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

    def parse_request(self) -> bool:
        # Dates cannot tell two builds apart, nor two projects that take turns at one port.
        if parsed := super().parse_request():
            del self.headers["If-Modified-Since"]
        return parsed

    def send_header(self, keyword: str, value: str) -> None:
        if keyword != "Last-Modified":
            super().send_header(keyword, value)

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")
        super().end_headers()

    def log_message(self, *_: object) -> None:
        """Keep the terminal for what the user needs to read."""


class SiteServer(ThreadingHTTPServer):
    request_queue_size = 64  # A browser opens more connections at once than the default allows.
    allow_reuse_port = False

    def server_bind(self) -> None:
        # Elsewhere this allows a quick restart. On Windows it allows taking a port that is in use.
        self.allow_reuse_address = sys.platform != "win32"
        if sys.platform != "linux":
            # Windows and macOS also hand out a port on loopback that is in use on every address.
            with socket.socket() as trial:
                trial.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, self.allow_reuse_address)
                trial.bind(("", self.server_address[1]))
        super().server_bind()


def listen(folder: Path, port: int | None) -> SiteServer:
    """Listen on the port asked for; by default on the usual one, or the next that is free."""
    handler = partial(SiteHandler, directory=str(folder))
    if port is None:
        for candidate in range(USUAL_PORT, USUAL_PORT + SPARE_PORTS + 1):
            with suppress(OSError, OverflowError):
                return SiteServer((HOST, candidate), handler)
    try:
        return SiteServer((HOST, port or 0), handler)
    except (OSError, OverflowError) as error:
        raise BuildError(f"Cannot listen on port {port}: {error}") from error


def main() -> None:
    parser = argparse.ArgumentParser("build.py serve", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=DIST, help="default: dist/")
    parser.add_argument("--port", type=int, help=f"default: {USUAL_PORT}, or the next free one")
    parser.add_argument("--no-open", action="store_true", help="do not open a browser")
    options = parser.parse_args()
    print("Building the site", flush=True)
    try:
        server = listen(build_site(options.folder), options.port)
    except BuildError as error:
        sys.exit(f"build.py: {error}")
    address = f"http://{HOST}:{server.server_port}/"
    print(f"pyflow is at {address} (Ctrl+C stops it)", flush=True)
    if options.port is None and server.server_port != USUAL_PORT:
        print(
            f"Port {USUAL_PORT} is in use. A browser keeps saved networks by port, so those saved "
            f"at {USUAL_PORT} will not show here. They are not lost: stop the program that has "
            "that port, and run this again.",
            flush=True,
        )
        # The browser covers the terminal, so the page says it too.
        address += f"#usual-port={USUAL_PORT}"
    if not options.no_open:
        # Some browsers do not return until they are closed.
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
    with server, suppress(KeyboardInterrupt):
        server.serve_forever()


if __name__ == "__main__":
    main()
