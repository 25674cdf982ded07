"""Choose the fixed order of the switch board by simulation: python benchmarks/board.py MESSAGES

The commoner a key, the cheaper the place that it gets. Give it text that the model was not trained on.
"""

import sys
from collections import Counter
from pathlib import Path

from spellchan.model.model import Model
from spellchan.text.tokens import WORD
from spellchan.user.assistant import Assistant
from spellchan.user.store import Store
from spellchan_tui.actions import Action, Command, Spell, Take
from spellchan_tui.stored.settings import Settings
from spellchan_tui.switches.board import BACK, letters_page
from spellchan_tui.switches.simulation import QUICK, choices_for, seconds_for_each

# The simulated user never errs, and writes no punctuation. These are guesses, for each message.
UNSIMULATED: dict[Command, float] = {Action.DELETE: 0.15, Spell("?"): 0.05, Spell("."): 0.05, Spell(","): 0.01}


def main() -> None:
    messages = [line for line in Path(sys.argv[1]).read_text(encoding="utf-8").splitlines() if WORD.search(line)]
    assistant, settings = Assistant(Model.read(), Store()), Settings(layout="fixed")
    uses = Counter(command for message in messages for command, _ in choices_for(message, assistant, settings))
    uses.update({command: round(share * len(messages)) for command, share in UNSIMULATED.items()})
    board = letters_page(settings.layout, QUICK, str)
    costs, rows = seconds_for_each(board, settings), [row for row in board[:-1] if row[0] not in QUICK]
    keys: list[Command] = [cell.command for row in rows for cell in row if cell.command and cell != BACK]
    best = dict(zip(sorted(keys, key=costs.__getitem__), sorted(keys, key=lambda key: -uses[key]), strict=True))
    labels: dict[object, str] = {cell.command: cell.label for row in rows for cell in row}
    for row in rows:
        print(*(labels[best[cell.command]] for cell in row if cell.command in best))
    slots = sum(count * costs[command] for command, count in uses.items() if isinstance(command, Take))
    now, then = (
        sum(uses[order[key]] * costs[key] for key in keys) + slots for order in ({key: key for key in keys}, best)
    )
    print(f"That order takes {then / now:.3f} times as long as today's.")


if __name__ == "__main__":
    main()
