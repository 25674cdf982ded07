"""The desktop's clipboard, for terminals that ignore the request to copy."""

import contextlib
import threading

import pyperclip


def copy_to_system(text: str) -> None:
    def copy() -> None:
        with contextlib.suppress(pyperclip.PyperclipException, OSError):
            pyperclip.copy(text)

    threading.Thread(target=copy, daemon=True).start()
