"""Python counts characters, and JavaScript counts the units of UTF-16."""

import re
from bisect import bisect_left

_WIDE = re.compile("[\U00010000-\U0010ffff]")


class Offsets:
    def __init__(self, text: str) -> None:
        self._wide = [found.start() for found in _WIDE.finditer(text)]
        self._wide_in_units = [place + before for before, place in enumerate(self._wide)]

    def in_javascript(self, offset: int) -> int:
        return offset + bisect_left(self._wide, offset)

    def in_python(self, offset: int) -> int:
        return offset - bisect_left(self._wide_in_units, offset)
