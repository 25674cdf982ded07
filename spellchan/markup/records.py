"""Whether a text is a list of records for a program, whatever its name says. People's own lists are not."""

import re

from spellchan.markup.lines import lines_of

_FEWEST_RECORDS, _LEAST_USES_OF_A_KEY = 100, 5
_SAMPLE, _MOST_PROSE = 50_000, 0.1  # characters, and a share of them
_LONGEST_RECORD = 500
_LETTER = re.compile(r"[^\W\d_]")
_KEYED = re.compile(r"([A-Za-z][\w-]*+) ?[:=] *+(?!.*(?:[.!?]\Z|\b[a-z]++ [a-z]))\S")
_DELIMITED = re.compile(r"(?=.*\d)(?!.*\b[a-z]++ [a-z]++ [a-z]).*(?:[;|\t]|\w,\w)")
_COUNTED = re.compile(r"\S++(?: \S++)? \d++\Z")


def are_records(head: str) -> bool:
    """Nearly all of its start is lines with fields, and no part of a sentence. Comments do not count."""
    sample, keys = head[:_SAMPLE], list[str]()
    records = size = prose = 0
    for line in (line.content for line in lines_of(sample) if _LETTER.search(line.content) and line.content[0] != "#"):
        size, is_short = size + len(line), len(line) <= _LONGEST_RECORD
        if is_short and (_DELIMITED.match(line) or _COUNTED.match(line)):
            records += 1
        elif is_short and (field := _KEYED.match(line)):
            keys.append(field[1])
        elif (prose := prose + len(line)) > _MOST_PROSE * len(sample):
            return False
    keys_repeat = len(keys) >= _LEAST_USES_OF_A_KEY * len(set(keys))  # as a glossary's do not
    return records + (len(keys) if keys_repeat else 0) >= _FEWEST_RECORDS and prose <= _MOST_PROSE * size
