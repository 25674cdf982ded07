"""Text whose errors are known."""

from collections.abc import Iterable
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


def joined(paragraphs: Iterable[MarkedText]) -> MarkedText:
    """With a blank line between them."""
    texts, edits, offset = [], [], 0
    for paragraph in paragraphs:
        texts.append(paragraph.noisy)
        edits += [(offset + start, offset + end, intended) for start, end, intended in paragraph.edits]
        offset += len(paragraph.noisy) + 2
    return MarkedText("\n\n".join(texts), edits)
