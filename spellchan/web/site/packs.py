"""Files end to end, cut into compressed pieces. `page/src/engine/pieces.ts` reads them.

A host need not compress, no piece is too large for one, and a download that is cut off loses little. A piece is
named by its hash, so an update fetches only those that changed.
"""

import gzip
import hashlib
import json
from collections.abc import Iterable
from pathlib import Path

INDEX, PIECES = "pack.json", "engine"
_PIECE, _ALIGNMENT = 4 << 20, 64  # bytes; arrays are used where they lie


def write_pack(folder: Path, files: Iterable[tuple[str, bytes]]) -> None:
    whole, placed, pieces = bytearray(), [], []
    for path, data in files:
        placed.append({"path": path, "start": len(whole), "size": len(data)})
        whole += data + bytes(-len(data) % _ALIGNMENT)
    (folder / PIECES).mkdir()
    for start in range(0, len(whole), _PIECE):
        packed = gzip.compress(whole[start : start + _PIECE], compresslevel=6, mtime=0)
        digest = hashlib.sha256(packed).hexdigest()
        (folder / PIECES / f"{digest}.bin").write_bytes(packed)  # a host might unpack a .gz on the way
        pieces.append({"hash": digest, "start": start, "download": len(packed)})
    (folder / INDEX).write_text(json.dumps({"size": len(whole), "files": placed, "pieces": pieces}))
