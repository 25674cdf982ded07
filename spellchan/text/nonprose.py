"""What is not prose. It is masked, character for character, so that offsets stay true."""

import re

OBJECT = "\ufffc"  # stands for a thing that takes a word's place in a sentence
DIGIT = "0"
SLIPPED_APOSTROPHE = r"[;,](?=(?:(?<=n.)t|(?<=\w{2}.)(?:s|ll|ve|re)|(?<=\b[Ii].)(?:m|ll|ve))\b)"  # as in don;t

_LETTER = r"[^\W\d_]"
_IN_PROSE = r"\w\s'’,!\"“”…\-‐‑–—\u00ad\u0300-\u036f"

# One sign anywhere in a run of non-space characters marks the whole run.
_SIGNS = {
    "number, version or code": r"\d",
    "address, handle or tag": r"[@#]\w",
    "URL or path": r"[/\\]",
    "joined to what a markup reader masked": OBJECT,
    "identifier": r"_|::|\(\)",
    "formula, variable or markup": r"[=<>{}|^~$%&+`]",
    "file name, domain or call": rf"{_LETTER}(?!{SLIPPED_APOSTROPHE})[^{_IN_PROSE}]{_LETTER}",
    "option or file extension": rf"(?<![^\s(\[\"'“‘])(?:--?|\*?\.){_LETTER}",
    "starred-out or partly bracketed word": rf"{_LETTER}(?:\*\*+{_LETTER}|\[)|\]{_LETTER}",
    "undecoded or invisible character": r"[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\u200b-\u200d\u2060\ud800-\udfff\ufffd]",
    "text decoded the wrong way": r"â€|Ã[\xa0-\xbf]",
}
_PLAIN_WORD = r"[A-Za-z]++[,.]?\s"  # most runs; ruling it out first is three times as fast
_NO_SENTENCE = r"\S{2000}"
_NOT_PROSE = re.compile(rf"(?<!\S)(?!{_PLAIN_WORD})(?:{_NO_SENTENCE}|\S*?(?:{'|'.join(_SIGNS.values())}))\S*")
_CODE_SPAN = re.compile(r"`(?:(?!'['\s,.])[^`\r\n]){1,200}`")  # but not ``old-style'' quotes
_LETTER_AS_A_BULLET = re.compile(r"(\n[ \t]++)o(?=[ \t])")
_NUMBER = re.compile(r"[-+~#$£€]?\d[\d.,:/%–-]*+(?:st|nd|rd|th|s)?")
_ALTERNATIVES = re.compile(r"(?=.*[a-z]{5})[A-Za-z][a-z]{2,}+(?:/[A-Za-z][a-z]{2,}+){1,2}")
_FOLDERS = frozenset(
    {"app", "application", "assets", "audio", "bin", "bugfix", "build", "cmd", "conf", "config", "data", "dev", "dist"}
    | {"doc", "docs", "drivers", "etc", "examples", "feat", "feature", "fix", "font", "home", "hotfix", "image", "img"}
    | {"include", "internal", "lib", "multipart", "net", "opt", "origin", "pkg", "proc", "refs", "release", "scripts"}
    | {"share", "src", "static", "sys", "test", "tests", "text", "tmp", "tools", "upstream", "usr", "var", "video"}
)  # and the first halves of branches and media types
_OPENERS, _CLOSERS = "([\"'“‘", ")]\"'”’.,;:!?"


def mask_nonprose(text: str) -> str:
    """`text` with each number turned into DIGITs, and each URL, path or the like into OBJECTs."""
    text = _CODE_SPAN.sub(lambda span: "`" * len(span[0]), text)
    text = _LETTER_AS_A_BULLET.sub(r"\1•", text)
    return _NOT_PROSE.sub(_mask_run, text)


def _mask_run(match: re.Match[str]) -> str:
    run = match[0]
    opened = run.lstrip(_OPENERS)
    core = opened.rstrip(_CLOSERS)
    if "/" in core and _are_alternatives(core):
        return run
    mask = DIGIT if _NUMBER.fullmatch(core) else OBJECT
    return run[: len(run) - len(opened)] + mask * len(core) + opened[len(core) :]


def _are_alternatives(run: str) -> bool:
    """As in "name/address". A path may look just so, so only a plain slip is ever corrected there."""
    return bool(_ALTERNATIVES.fullmatch(run)) and _FOLDERS.isdisjoint(run.split("/")[:-1])
