"""Open spellchan in a browser, or write it as a site that anyone can open from a link.

Texts are checked inside the browser, and never leave the device. The first build downloads Pyodide, NumPy and the
page's libraries, and needs Node.js with npm.

examples:
  spellchan web
  spellchan web --export site
"""

import argparse
import sys
import threading
import webbrowser
from pathlib import Path
from tempfile import TemporaryDirectory

from spellchan.cli.options import add_model
from spellchan.text.display import printable
from spellchan.web.site.build import export
from spellchan.web.site.serve import server_for

_PORT = 8417  # a browser keeps drafts by address, so it is the same each time
_LAST_PORT = 65535


def add_arguments(parser: argparse.ArgumentParser) -> None:
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--export", metavar="FOLDER", type=Path, help="write the site there, for any HTTPS file host")
    where.add_argument("--port", metavar="N", type=_port, default=_PORT, help=f"where to serve it (default: {_PORT})")
    add_model(parser)


def run(options: argparse.Namespace) -> int:
    if options.export:
        size = export(options.export, options.model, _tell)
        print(f"Wrote {size / 1e6:.0f} MB to {printable(str(options.export))}. Put that folder on any HTTPS file host.")
        return 0
    with TemporaryDirectory(prefix="spellchan-") as folder, server_for(Path(folder), options.port) as server:
        export(Path(folder), options.model, _tell)
        print(f"spellchan is at {server.url}write/ for this machine only. Ctrl+C stops it.", flush=True)
        # Opening may wait until the browser is closed.
        threading.Thread(target=webbrowser.open, args=[f"{server.url}write/"], daemon=True).start()
        server.serve_forever()
    return 0


def _tell(doing: str) -> None:
    print(f"{doing}...", file=sys.stderr, flush=True)


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > _LAST_PORT:
        raise argparse.ArgumentTypeError(f"expected a number from 0 to {_LAST_PORT}, not {text!r}")
    return int(text)
