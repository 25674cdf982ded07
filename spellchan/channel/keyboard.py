"""Which keys are next to which."""

from functools import cache

LAYOUTS = {
    "qwerty": ("qwertyuiop", "asdfghjkl", "zxcvbnm"),
    "qwertz": ("qwertzuiopü", "asdfghjklöä", "yxcvbnm"),
    "azerty": ("azertyuiop", "qsdfghjklmù", "wxcvbn"),
    "dvorak": ("',.pyfgcrl", "aoeuidhtns", ";qjkxbmwvz"),
    "colemak": ("qwfpgjluy", "arstdhneio", "zxcvbkm"),
    "jcuken": ("йцукенгшщзхъ", "фывапролджэ", "ячсмитьбю"),
}
ABOVE_THE_SPACE_BAR = "cvbnm"
# For the keys around QWERTY's letters.
LETTERS_BESIDE = {
    **dict(zip("1234567890", ["q", "qw", "we", "er", "rt", "ty", "yu", "ui", "io", "op"], strict=True)),
    "[": "p",
    ";": "lp",
    ",": "mkl",
    ".": "l",
}
_ROW_SHIFTS = (0, 0.25, 0.75)  # in key widths


@cache
def neighbours(layout: str) -> dict[str, str]:
    places = {
        key: (row, column + _ROW_SHIFTS[row])
        for row, keys in enumerate(LAYOUTS[layout])
        for column, key in enumerate(keys)
    }
    return {
        key: "".join(other for other, (y, x) in places.items() if other != key and abs(y - row) <= 1 >= abs(x - column))
        for key, (row, column) in places.items()
    }


def likeliest_layout(letters: str) -> str:
    """The usual one for a language with these letters."""
    cyrillic = sum(map(letters.count, "".join(LAYOUTS["jcuken"])))
    return "jcuken" if cyrillic > len(letters) / 3 else "qwertz" if "ß" in letters else "qwerty"
