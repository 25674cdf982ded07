"""What kind of error a change would mend, from what was typed and what is offered."""

from spellchan.results import Finding, Reason
from spellchan.text.casing import fold, letters_of


def reason_for(typed: str, meant: str, *, is_unknown: bool) -> str:
    typed, meant = " ".join(fold(typed).split()), fold(meant)
    if typed == f"{meant} {meant}":
        return Reason.REPEATED
    if {typed, meant} == {"a", "an"}:
        return Reason.ARTICLE
    if meant.count(" ") > typed.count(" "):
        return Reason.SEPARATE_WORDS
    if letters_of(typed) != letters_of(meant):
        return Reason.MISSPELT if is_unknown else Reason.WRONG_WORD
    if "'" in typed + meant and " " not in meant:
        return Reason.APOSTROPHE
    if "-" in typed + meant:
        return Reason.HYPHEN
    return Reason.SEPARATE_WORDS if " " in meant else Reason.ONE_WORD


def note_on(finding: Finding) -> str:
    """Its reason, where the change is easy to overlook."""
    return "" if finding.reason in (Reason.MISSPELT, Reason.WRONG_WORD) else finding.reason
