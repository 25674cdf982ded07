"""A plain file server, for this machine only."""

import sys
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any, ClassVar

from spellchan.errors import SpellchanError


class Files(SimpleHTTPRequestHandler):
    # Windows's registry may call a script plain text, which a browser would not run.
    extensions_map: ClassVar = {".js": "text/javascript", ".css": "text/css"}  # type: ignore[misc]

    def log_message(self, *_: Any) -> None:
        pass


class Server(ThreadingHTTPServer):
    allow_reuse_address = sys.platform != "win32"  # there it would share a port that is in use

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.server_port}/"

    def handle_error(self, *details: Any) -> None:
        if not isinstance(sys.exception(), ConnectionError):  # a tab was closed during a download
            super().handle_error(*details)


def server_for(folder: Path, port: int) -> Server:
    try:
        return Server(("127.0.0.1", port), partial(Files, directory=folder))
    except OSError as error:
        raise SpellchanError(f"cannot serve on port {port}: {error.strerror}. Give another with --port") from error
