"""Which keys are next to which."""

LAYOUTS = {
    "qwerty": ("qwertyuiop", "asdfghjkl", "zxcvbnm"),
}
_ROW_SHIFTS = (0, 0.25, 0.75)  # in key widths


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
