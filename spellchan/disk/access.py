"""Giving a new file the permissions and the owner of the one that it replaces."""

import contextlib
import os
import shutil
import sys
from pathlib import Path
from typing import Any

_OWNER, _GROUP, _ACCESS_LIST = 1, 2, 4  # Windows's SECURITY_INFORMATION


def copy_access(original: Path, copy: str) -> None:
    if not original.exists():
        mask = os.umask(0o077)
        os.umask(mask)
        os.chmod(copy, 0o666 & ~mask)
        return
    status = original.stat()
    for owner in (-1, status.st_uid):  # the group may be ours to set when the owner is not
        with contextlib.suppress(AttributeError, OSError):
            os.chown(copy, owner, status.st_gid)
    shutil.copystat(original, copy)
    os.utime(copy)
    if sys.platform == "win32":
        import ctypes

        copy_security(ctypes.windll.advapi32, str(original), copy)


def copy_security(advapi: Any, original: str, copy: str) -> None:
    """On Windows, `shutil` copies neither the owner nor the access list. Some drives have none to copy."""
    import ctypes

    wanted, size = _OWNER | _GROUP | _ACCESS_LIST, ctypes.c_uint32()
    advapi.GetFileSecurityW(original, wanted, None, 0, ctypes.pointer(size))
    descriptor = ctypes.create_string_buffer(size.value)
    if size.value and advapi.GetFileSecurityW(original, wanted, descriptor, size.value, ctypes.pointer(size)):
        for part in (_GROUP, _OWNER, _ACCESS_LIST):  # only an administrator may give a file away
            advapi.SetFileSecurityW(copy, part, descriptor)
