"""What our comments say. A later run reads that back to tell which word of a note each is about."""

from collections.abc import Sequence

_IN_A_NOTE = "In this note, "


def remark_on(word: str, suggestions: Sequence[str] = (), *, in_a_note: bool = False) -> str:
    quoted = [f"“{each}”" for each in suggestions]
    choices = " or ".join(filter(None, [", ".join(quoted[:-1]), *quoted[-1:]]))
    doubt = f"{_IN_A_NOTE if in_a_note else ''}“{' '.join(word.split())}” may be misspelt."
    return f"{doubt} Did you mean {choices}?" if choices else doubt


def is_about_a_note(remark: str) -> bool:
    return remark.startswith(_IN_A_NOTE)
