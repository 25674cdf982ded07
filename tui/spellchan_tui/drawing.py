"""The one screen. It shares out its lines, and hands each part of the assistant's view to a widget."""

from textual.app import ComposeResult
from textual.screen import Screen
from textual.widgets import Static

from spellchan.assistant.commands import Action, Board, Cell
from spellchan.assistant.keys import key_for
from spellchan.assistant.stored.settings import Settings
from spellchan.assistant.translation import tr
from spellchan.assistant.view import Area, Kind, View
from spellchan_tui.widgets.cells import Cells
from spellchan_tui.widgets.editor import Editor
from spellchan_tui.widgets.form import SettingsForm
from spellchan_tui.widgets.large import LEAST_HEIGHT, LargeMessage
from spellchan_tui.widgets.sheet import Sheet
from spellchan_tui.widgets.status import Status

_LEAST_SIZE = {False: (60, 12), True: (76, 18)}  # by whether there is a board
_LEAST_LINES = 6  # with one for each part
_LONGEST_ENLARGED = 300  # characters
_LONG_WORD = "m" * 20  # the slots have room for it from the start, so that they seldom grow


class Drawing(Screen[None]):
    def __init__(self, text: str) -> None:
        super().__init__()
        self.editor, self.sheet, self.status = Editor(text), Sheet(), Status()
        self.cells = {area: Cells(area) for area in Area if area not in (Area.TILES, Area.LINES)}
        self._too_small, self._large = Static(id="small"), LargeMessage()
        self._form: SettingsForm | None = None
        self._shown: tuple[View, Settings] | None = None
        self._layout: object = None

    def compose(self) -> ComposeResult:
        *upper, bar = self.cells.values()
        yield from (self._too_small, self._large, self.editor, self.sheet, *upper, self.status, bar)

    def on_resize(self) -> None:
        if shown := self._shown:
            self._shown = None
            self.show(*shown, has_a_form=self._form is not None)

    def show(self, view: View, settings: Settings, *, has_a_form: bool) -> bool:
        """Whether any key has moved."""
        if (view, settings) == self._shown:
            return False
        self._shown, areas = (view, settings), _with_keys_named(view.areas, settings)
        if self.size.width < _LEAST_SIZE[False][0]:  # whatever else is cut, Call can be read
            call, *others = areas[Area.BAR][0]
            areas = areas | {Area.BAR: [[call._replace(share=sum(cell.share for cell in others) // 2), *others]]}
        self._keep_form(settings if has_a_form else None)
        for area, cells in self.cells.items():
            cells.show(areas.get(area, []), view)
        self.status.show(view)
        if view.kind == Kind.WRITING:
            self.editor.show(view)
            end = max(view.selection)
            self._large.show(view.text[max(end - _LONGEST_ENLARGED, 0) : end])
        else:
            self.sheet.show(view)
        shapes = [[[cell.share for cell in row] for row in rows] for area, rows in areas.items() if area != Area.LINES]
        layout = view.kind, self.size, settings, shapes, self._lines_for_slots(settings)
        has_moved, self._layout = layout != self._layout, layout
        if has_moved:
            self._lay_out(view, settings)
        return has_moved

    def _lay_out(self, view: View, settings: Settings) -> None:
        (width, height), (least_width, least_height) = self.size, _LEAST_SIZE[not settings.has_keyboard]
        is_writing, is_tight, is_roomy = view.kind == Kind.WRITING, height < least_height, settings.is_pointing
        self.set_classes([view.kind, *["tight"] * is_tight, *["with-a-board"] * (Area.BOARD in view.areas)])
        self._too_small.display = is_writing and (is_tight or width < least_width) and height > _LEAST_LINES
        self._too_small.update(
            tr(
                "Too small: make this window at least {least_width} by {least_height}.",
                least_width=least_width,
                least_height=least_height,
            )
        )
        self._large.styles.height = lines = max(height // 5, LEAST_HEIGHT)
        self._large.display = is_writing and settings.large_message and height >= least_height + lines
        self.editor.display, self.sheet.display = is_writing, view.kind not in (Kind.WRITING, Kind.FORM)
        for area, cells in self.cells.items():
            cells.display = area in view.areas
        if is_writing and settings.is_scanning and not is_tight:  # the board has all of its keys
            self.cells[Area.BAR].display = False
        key_lines = max(height // 8, 1 if is_tight else 2) if is_roomy else 1
        self.cells[Area.BAR].styles.height = self.cells[Area.KEYS].styles.height = key_lines
        self.cells[Area.SENTENCE].styles.height = max(height // 20, 1) if is_roomy else 1
        self.cells[Area.SLOTS].styles.height = (
            1 if is_tight and not settings.has_keyboard else self._lines_for_slots(settings)
        )
        if self._form:
            self._form.display = view.kind == Kind.FORM
        if view.kind != Kind.FORM:
            self.set_focus(self.editor if is_writing else self.sheet.page)
        elif self._form:
            self._form.take_focus()

    def _lines_for_slots(self, settings: Settings) -> int:
        """Nothing may move under a pointer."""
        (width, height), slots = self.size, self.cells[Area.SLOTS]
        if settings.is_pointing or not slots.rows:
            return max(3, height // 10)
        roomy = [cell._replace(label=_LONG_WORD, note="") for cell in slots.rows[0]]
        return max(3, min(max(slots.lines_needed(row, width) for row in (roomy, *slots.rows)), height // 3))

    def _keep_form(self, settings: Settings | None) -> None:
        """It keeps what was entered while a call covers it."""
        if settings and not self._form:
            self._form = SettingsForm(settings)
            self.mount(self._form, after=self.sheet)
        elif self._form and not settings:
            self._form.remove()
            self._form = None


def _with_keys_named(areas: dict[Area, Board], settings: Settings) -> dict[Area, Board]:
    def named(area: Area, column: int, cell: Cell) -> Cell:
        if area == Area.SLOTS:
            return cell._replace(
                caption=f"{'F' * (settings.slot_keys == 'function')}{column + 1}{' Tab' * (column == 0)}"
            )
        if area == Area.SENTENCE and cell.command:
            return cell._replace(label=f"{key_for(Action.TAKE_SENTENCE, settings)}: {cell.label}")
        if area == Area.BAR and isinstance(cell.command, Action):
            label = f"{key_for(cell.command, settings)} {cell.label}"
            return cell._replace(label=label, share=len(label) + 4)
        return cell

    if not settings.has_keyboard:
        return areas
    return {area: [[named(area, *each) for each in enumerate(row)] for row in rows] for area, rows in areas.items()}
