"""Signs that a line, or a whole text, is code and not prose."""

import re

from spellchan.markup.lines import lines_outside_fences

_NAME = r"[\w$.*&\[\]-]++"
_SIGNS = {
    "a block": r"[{}][,;)]*+$|^[)\]}]",
    "a statement's end": r"[)\]+];$|^(?:\S++\s++){0,2}\S*[\w][._]\w\S*+(?<=;)$",
    "an assignment": rf"^(?:{_NAME},? ++){{0,3}}{_NAME} *+(?:[-+*/|&:?]?=|<-)[^=]",
    "a call": r"^(?:(?:await|return|yield|raise|new|@) *+)?[\w$.:>-]++\((?:.*[),]:?)?$",
    "a definition": r"^(?:(?:async|export|pub|public|private|static) )*+"
    r"(?:def|fn|func|function|class) [\w.]++ *+[(:<{]",
    "an import": r"^(?:import [\w.]++(?:(?:,| as) [\w.]++)*+;?$|import .* from ['\"]|from [\w.]++ import |#include\b)",
    "a branch": r"^(?:(?:el)?if|for|while|with) .*(?:[=<>(\[_].*:|; *+(?:then|do))$",
    "another branch": r"^(?:else|try|finally|except[\w ]*+):$",
    "a branch's end": r"^(?:fi|done|esac|end|pass|break|continue|return(?: \S++)?)$",
    "a query": r"^(?:SELECT|INSERT INTO|CREATE TABLE|DELETE FROM|ALTER TABLE|FROM|WHERE|RUN) \S*[a-z*]",
    "a setting": r"^(?:- )?[a-z_][\w.-]*+:(?: ++\S++)?$|^\"[^\"]++\" *+:|^\[[a-z][\w.-]*+\]$",
    "an element": r"^</?[A-Za-z][^<>]*+>(?:$|<)|</\w++>$",
}
_CODE = re.compile("|".join(_SIGNS.values()))
_COMMENT = re.compile(r"#|//|/\*|\*|--|;;")
_OPENINGS = {
    "a script": r"\A#! ?/",
    "PHP, XML or HTML": r"(?i:\A\s*+<(?:\?php|\?xml|!doctype|html))",
    "JSON": r'\A\s*+(?:\[\s*+)?\{\s*+"[^"\n]*+"\s*+:',
    "SQL": r"\A\s*+(?:SELECT\s(?s:.{1,500}?)\sFROM|INSERT INTO|CREATE TABLE|DELETE FROM|UPDATE \w++ SET)\s+[a-z]",
    "a table of data": r"\A(?:[^,\n]{0,200}+(?:,(?! )[^,\n]{0,200}+)++\n){3}",
    "a patch": r"^--- .*\n\+\+\+ .*\n@@ ",
    "a catalogue of translations": r'^msgid ".*\n(?:".*\n)*+msgstr',
    "encoded mail": r"(?i:^Content-Transfer-Encoding: *+(?:quoted-printable|base64))",
}
_LONGEST_LINE = 500
_LEAST_LINES, _LEAST_SHARE = 2, 0.25


def looks_like_code(line: str) -> bool:
    """`line` has no space around it."""
    return len(line) <= _LONGEST_LINE and bool(_CODE.search(line))


def plainly_not_prose(head: str) -> str | None:
    """What a text that starts so is, if it is plainly no prose. Code between fences is a part of prose."""
    for kind, opening in _OPENINGS.items():
        if re.search(opening, head, re.MULTILINE):
            return kind
    verdicts, in_docstring = [], False
    for line in lines_outside_fences(head):
        if '"""' in line.content:
            in_docstring ^= line.content.count('"""') % 2 == 1
        elif line.content and not in_docstring and not _COMMENT.match(line.content):
            verdicts.append(looks_like_code(line.content))
    is_enough = sum(verdicts) >= max(_LEAST_LINES, _LEAST_SHARE * len(verdicts))
    return "code" if is_enough else None
