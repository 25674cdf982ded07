"""The keys under the slots, for a switch or a pointer."""

from collections.abc import Callable

from spellchan.assistant.access.letters import SAY, Key, letters
from spellchan.assistant.commands import Action, Board, Cell, Spell, Urgent
from spellchan.assistant.stored.settings import Settings
from spellchan.assistant.translation import tr

A = Action
KEY = 8  # the usual share of a row; a longer label gets more
_LIKELY, _LATEST_SAY = 4, 8


def keys(*listed: Key, urgent: str = "") -> list[Cell]:
    """`urgent` is the first urgent phrase, if there is one."""
    cells = []
    for key in listed:
        if isinstance(key, Action):
            cells.append(Cell(key.label, key, share=max(letters().share, len(key.label) + 2)))
        elif isinstance(key, Urgent):
            cells += [Cell(urgent, key, share=3 * KEY)] if urgent else []
        else:
            cells += map(_key_for, key.replace("$", letters().signs))
    return cells


def _key_for(character: str) -> Cell:
    if character == SAY:
        return keys(A.FINISH)[0]
    return Cell(tr("Space") if character == " " else character, Spell(character), share=letters().share)


def back_key() -> Cell:
    return keys(A.BACK)[0]


def row_of(*listed: Key, urgent: str = "") -> list[Cell]:
    return [*keys(*listed, urgent=urgent), back_key()]


def quick_row(urgent: list[str]) -> list[Cell]:
    call, *replies = (
        Cell(each.label, each, share=len(each.label) + 6) for each in (A.CALL, A.YES, A.NO, A.WAIT, A.URGENT)
    )
    return [call, *keys(Urgent(0), urgent="".join(urgent[:1])), *replies]


def bar_row(settings: Settings, urgent: list[str], *, is_resting: bool, names_keys: bool) -> list[Cell]:
    """For a pointer the keys are all of a size, so that the urgent phrase draws no more stray looks than the others."""
    call, *others = quick_row(urgent)
    if names_keys:
        return [call, *others]
    rest = Cell(tr("Wake") if is_resting else A.REST.label, A.REST, share=call.share)
    if settings.is_scanning:
        return [call, *others, rest]
    others.sort(key=lambda cell: isinstance(cell.command, Urgent))
    return [cell._replace(share=1) for cell in (call, *others, rest)]


def letters_page(layout: str, quick: list[Cell], by_likelihood: Callable[[str], str]) -> Board:
    """In each layout the call comes within six seconds, and the first urgent phrase within ten."""
    if layout == "steady":
        urgent = next((cell.label for cell in quick if cell.command == Urgent(0)), "")
        likely = [
            *keys(by_likelihood(SAY + letters().by_frequency)[:_LIKELY]),
            back_key()._replace(share=(9 - _LIKELY) * KEY),
        ]
        return [likely, *(row_of(*row, urgent=urgent) for row in [*letters().steady, _UNDER_THE_STEADY])]
    if layout != "fastest":
        still = letters().abc if layout == "abc" else letters().fixed
        return _with_quick_row([row_of(*row) for row in [*still, _ACTIONS]], quick)
    # A place takes as long as its row and column together, so the likeliest letters fill the top left corner.
    places: list[Key | None] = [None] * (len(letters().by_frequency) // 4 + 1)  # for whichever letter, or Say
    rows: list[list[Key | None]] = [[*places], [*places], [A.CALL, *places[1:]], [*places[2:], *".?,"]]
    free = [(row, column) for row, listed in enumerate(rows) for column, key in enumerate(listed) if key is None]
    order = list(by_likelihood(SAY + letters().by_frequency))
    order.insert(min(order.index(SAY), _LATEST_SAY), order.pop(order.index(SAY)))
    for (row, column), letter in zip(sorted(free, key=sum), order, strict=True):
        rows[row][column] = letter
    replies = [cell for cell in quick if cell.command != A.CALL]
    return [*(row_of(*filter(None, row)) for row in rows), row_of(*_MENDING), [*replies, back_key()]]


def more_page(quick: list[Cell]) -> Board:
    return _with_quick_row([row_of(*row) for row in _MORE], quick)


def pointer_page(layout: str, *, more: bool) -> Board:
    if more:
        return [keys(*row) for row in _MORE_FOR_A_POINTER]
    return [*map(keys, letters().pointer_abc if layout == "abc" else letters().keyboard), keys(*_UNDER_THE_LETTERS)]


def tablet_page(layout: str, *, more: bool) -> Board:
    """Its other keys are in `tablet_tools`, which stay in view."""
    if more:
        return [[cell._replace(share=1) for cell in keys(*row)] for row in _MORE_FOR_A_TABLET]
    shares: dict[Key, int] = {A.CAPITAL: 3, " ": 7, A.DELETE: 4, A.FINISH: 6}
    return [*pointer_page(layout, more=False)[:-1], [keys(key)[0]._replace(share=shares[key]) for key in shares]]


def tablet_tools() -> list[Cell]:
    tools = keys(A.NEXT_DOUBT, A.UNDO, A.CLEAR, A.SHOW, A.PHRASES, A.HISTORY, A.MORE)
    return [cell._replace(share=1) for cell in tools]


def _with_quick_row(rows: Board, quick: list[Cell]) -> Board:
    return [*rows[:2], [*quick, back_key()], *rows[2:]]


_ACTIONS: list[Key] = [A.UNDO, A.NEXT_DOUBT, A.FIX_ALL, A.PHRASES, A.DELETE_WORD, "'", A.PAUSE, A.MORE]
_MENDING: list[Key] = [A.DELETE, A.UNDO, A.NEXT_DOUBT, A.FIX_ALL, A.PHRASES, A.DELETE_WORD, A.PAUSE, A.MORE]
_UNDER_THE_STEADY: list[Key] = [A.WAIT, A.URGENT, A.PHRASES, A.FIX_ALL, A.DELETE_WORD, A.PAUSE, A.MORE]
_IN_COMPANY: list[Key] = [A.SAY_AND_FORGET, A.HIDE_HISTORY]
_MORE: list[list[Key]] = [
    [A.LETTERS, A.REPEAT, A.STOP, A.HISTORY, A.SHOW, A.KEEP, A.ADD_WORD, A.CAPITAL],
    [A.WORD_LEFT, A.WORD_RIGHT, A.NEW_LINE, A.REDO, A.CLEAR, A.COPY, A.SAVE, A.QUIT],
    ["01234567"],
    ['89!:-"()'],
    [A.SAVE_PHRASE, A.SLOWER, A.FASTER, A.HELP, "@/&%+"],
    [*_IN_COMPANY, A.OPTIONS, A.SHARE, "=$"],
]
_UNDER_THE_LETTERS: list[Key] = [A.FINISH, A.NEXT_DOUBT, A.UNDO, " ", A.DELETE, A.DELETE_WORD, A.PHRASES, A.MORE]
_MORE_FOR_A_POINTER: list[list[Key]] = [
    ["1234567890"],
    ['!:-"()@/&%+=$'],
    [A.WORD_LEFT, A.WORD_RIGHT, A.NEW_LINE, A.CAPITAL, A.REDO, A.CLEAR, A.KEEP, A.ADD_WORD, A.FIX_ALL],
    [*_IN_COMPANY, A.SAVE_PHRASE, A.COPY, A.SAVE, A.QUIT],
    [A.REPEAT, A.STOP, A.HISTORY, A.SHOW, A.OPTIONS, A.HELP, A.LETTERS],
]
_MORE_FOR_A_TABLET: list[list[Key]] = [
    ["1234567890"],
    ['!:-"()@/&%+=$'],
    [A.WORD_LEFT, A.WORD_RIGHT, A.NEW_LINE, A.DELETE_WORD, A.REDO, A.FIX_ALL, A.DELETE],
    [A.REPEAT, A.STOP, A.COPY, A.SHARE, A.SAVE_PHRASE],
    [*_IN_COMPANY, A.OPTIONS, A.HELP, A.FINISH],
]
