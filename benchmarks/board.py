"""Compare the switch boards by simulation, and search for a better steady one: python benchmarks/board.py MESSAGES

Give it text that the model was not trained on. With `--search`, it swaps keys for as long as that saves time.
"""

import sys
from collections import Counter
from functools import partial
from itertools import combinations
from pathlib import Path

from spellchan.assistant.access.boards import letters_page, row_of
from spellchan.assistant.commands import Action, Board, Command, Spell, Urgent
from spellchan.assistant.stored.settings import LAYOUTS, Settings
from spellchan.evaluation.switches import FLAWLESS, HONEST, QUICK, choices_for, scanning_speed, seconds_for_each
from spellchan.model.model import Model
from spellchan.text.tokens import WORD
from spellchan.user.assistant import Assistant
from spellchan.user.store import Store

# The simulated user writes no punctuation, and never changes their mind. These are guesses, for each message.
UNSIMULATED: dict[Command, float] = {Action.DELETE: 0.15, Spell("?"): 0.05, Spell("."): 0.05, Spell(","): 0.01}
LATEST: dict[Command, float] = {Action.CALL: 6, Action.YES: 6, Action.DELETE: 6, Action.NO: 10, Urgent(0): 10}
SETTINGS = Settings(layout="steady")


def seconds_with(uses: Counter[tuple[Command, int | None]], board: Board) -> float:
    """A use has its place in the row of likely letters, if it was there. Digits stand for those."""
    costs, soonest = seconds_for_each(board, SETTINGS, HONEST), seconds_for_each(board, SETTINGS)
    if any(round(soonest[command], 3) > seconds for command, seconds in LATEST.items()):
        return float("inf")
    return sum(
        count * (costs[command] if place is None else min(costs[command], costs[Spell(str(place))]))
        for (command, place), count in uses.items()
    )


def search(messages: list[str], assistant: Assistant) -> None:
    uses: Counter[tuple[Command, int | None]] = Counter()
    for command, _, (likely, *_), *_ in choices_for(messages, assistant, SETTINGS):
        commands = [cell.command for cell in likely]
        uses[command, commands.index(command) if command in commands else None] += 1
    uses.update({(command, None): round(share * len(messages)) for command, share in UNSIMULATED.items()})
    likely, *still = letters_page("steady", QUICK, str)
    board = [row_of("0123456789"[: len(likely) - 1]), *still]
    known = seconds_for_each(board, SETTINGS).keys()
    seconds = partial(seconds_with, Counter({use: count for use, count in uses.items() if use[0] in known}))
    places = [(row, column) for row in range(1, len(board) - 1) for column in range(1, len(board[row]) - 1)]
    first = best = seconds(board)
    is_better = True
    while is_better:
        is_better = False
        for (a, b), (c, d) in combinations(places, 2):
            tried = [list(row) for row in board]
            tried[a][b], tried[c][d] = board[c][d], board[a][b]
            if (taken := seconds(tried)) < best - 1e-6:
                board, best, is_better = tried, taken, True
    for row in board[1:]:
        print(*(cell.label for cell in row), sep=" | ")
    print(f"That order takes {best / first:.3f} times as long as today's.")


def main() -> None:
    messages = [line for line in Path(sys.argv[1]).read_text(encoding="utf-8").splitlines() if WORD.search(line)]
    assistant = Assistant(Model.read(), Store())
    if "--search" in sys.argv:
        search(messages, assistant)
        return
    for settings in (Settings(layout=layout) for layout in LAYOUTS):
        honest, flawless = (scanning_speed(messages, assistant, settings, user) for user in (HONEST, FLAWLESS))
        soonest = seconds_for_each(letters_page(settings.layout, QUICK, str), settings)
        keys = ", ".join(f"{getattr(key, 'label', 'first urgent phrase')} {soonest[key]:.1f} s" for key in LATEST)
        speeds = f"{honest.words_a_minute:.2f} words a minute ({flawless.words_a_minute:.2f} if flawless)"
        print(f"{settings.layout}: {speeds}; {keys}")


if __name__ == "__main__":
    main()
