"""Where each language's letters are on the boards."""

from typing import NamedTuple

from spellchan.assistant.commands import Action, Urgent
from spellchan.assistant.translation import language_in_use

A = Action
Key = str | Action | Urgent  # a string gives a key for each of its characters
SAY = "\n"


class Letters(NamedTuple):
    by_frequency: str  # for where the model has no opinion
    steady: list[list[Key]]  # whatever speaks stands first in its row, where no late press can land
    fixed: list[list[Key]]
    abc: list[list[Key]]
    keyboard: list[str]  # for a pointer, like the next
    pointer_abc: list[str]
    signs: str  # on the other page, in the dollar's place
    share: int  # of a row, for one character


_BY_LANGUAGE = {
    # `benchmarks/board.py` chose the steady order, by simulation.
    "en": Letters(
        by_frequency="htdwoiscmaelnprbfgy uj'vkxqz",
        steady=[
            [A.YES, A.DELETE, "aofrwu"],
            [A.CALL, A.UNDO, "mbngtj"],
            [A.NO, "dpce.vq"],
            [SAY, "lsy k,'"],
            [Urgent(0), "ih?", A.NEXT_DOUBT, "zx"],
        ],
        fixed=[[SAY, "htdolr."], ["w", A.DELETE, "iceb u"], ["smnf?j,q"], ["apgyvkxz"]],
        abc=[[SAY, "abcdef", A.DELETE], ["ghijklmn"], ["opqrstuv"], ["wxyz .?,"]],
        keyboard=["qwertyuiop", "asdfghjkl'", "zxcvbnm,.?"],
        pointer_abc=["abcdefghij", "klmnopqrst", "uvwxyz',.?"],
        signs="$",
        share=8,
    ),
    # The soonest places go to the letters that are commonest at the starts of words, which is all that one spells.
    "de": Letters(
        by_frequency="easidnuhrmwbgtlofkvz cpüjäößyxq'",
        steady=[
            [A.YES, A.DELETE, "eadrtvc"],
            [A.CALL, A.UNDO, "snmlzpä"],
            [A.NO, "iuwo üöy"],
            [SAY, "hbf.j,x'"],
            [Urgent(0), "gk?", A.NEXT_DOUBT, "ßq"],
        ],
        fixed=[[SAY, "edaurtk."], ["i", A.DELETE, "nhbl cä"], ["smgfz?ü,ß"], ["wovpjöyxq"]],
        abc=[[SAY, "abcdefg", A.DELETE], ["hijklmnop"], ["qrstuvwxy"], ["zäöüß .?,"]],
        keyboard=["qwertzuiopü", "asdfghjklöä", "yxcvbnmß,.?"],
        pointer_abc=["abcdefghijk", "lmnopqrstuv", "wxyzäöüß,.?"],
        signs="€'",
        share=6,  # its labels need the room
    ),
}


def letters() -> Letters:
    return _BY_LANGUAGE[language_in_use().code]
