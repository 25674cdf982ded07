"""Whether a text is a list of records for a program, whatever its name says."""

import re
from itertools import islice

from spellchan.markup.lines import lines_of

_FEWEST_LINES, _MOST_LINES, _LEAST_SHARE = 20, 300, 0.9
_LONGEST_LINE = 500  # characters that are looked at
_LETTER = re.compile(r"[^\W\d_]")
_FIELDS = re.compile(r"\A[\w-]++ ?[:=] *+\S|\S *+[;|\t]\s*+\S|\w,\w|\S ++\d++\Z")
_PHRASE = re.compile(r"(?<!\w)[^\W\d_]++(?: [^\W\d_A-Z]++){2}")  # three words, as a sentence would have them


def are_records(head: str) -> bool:
    """Nearly every line at its start has fields, and none of a sentence. Comments do not count."""
    contents = (line.content[:_LONGEST_LINE] for line in lines_of(head))
    lines = list(islice((line for line in contents if _LETTER.search(line) and line[0] != "#"), _MOST_LINES))
    records = sum(1 for line in lines if _FIELDS.search(line) and not _PHRASE.search(line))
    return len(lines) >= _FEWEST_LINES and records >= _LEAST_SHARE * len(lines)
