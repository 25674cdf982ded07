"""Text whose errors are known."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class MarkedText:
    """A text as written, and its errors as (start, end, intended)."""

    noisy: str
    edits: list[tuple[int, int, str]]
    kinds: dict[int, str] = field(default_factory=dict)  # by start, where a corpus gives them

    @property
    def clean(self) -> str:
        text = self.noisy
        for start, end, intended in sorted(self.edits, reverse=True):
            text = text[:start] + intended + text[end:]
        return text
