"""Users' text on the screen: never markup, and never a control code."""

from textual.content import Content

# One character for one, so that columns still match the text.
_STAND_INS = (
    {code: 0x2400 + code for code in range(0x20) if chr(code) not in "\t\n"}
    | dict.fromkeys([*range(0x7F, 0xA0), *range(0x202A, 0x202F), *range(0x2066, 0x206A)], 0xFFFD)
    | dict.fromkeys(range(0xD800, 0xE000), 0xFFFD)
)


def visible(text: str) -> str:
    return text.translate(_STAND_INS)


def shown(text: str) -> Content:
    return Content(visible(text))
