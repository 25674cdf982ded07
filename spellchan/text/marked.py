"""Text whose errors are known."""

from dataclasses import dataclass


@dataclass(frozen=True)
class MarkedText:
    """A text as written, and its errors as (start, end, intended)."""

    noisy: str
    edits: list[tuple[int, int, str]]

    @property
    def clean(self) -> str:
        text = self.noisy
        for start, end, intended in sorted(self.edits, reverse=True):
            text = text[:start] + intended + text[end:]
        return text
