"""The settings. Each is described once, here; the file's checks and the settings screen follow from that."""

from dataclasses import Field, dataclass, field, fields, replace
from string import ascii_lowercase, digits
from typing import Any

from spellchan.assistant.stored.toml_file import Table, TomlFile
from spellchan.assistant.translation import N_, tr
from spellchan.correction.policy import AUTO, PRESETS
from spellchan.languages import ENGLISH, LANGUAGES, Language
from spellchan.user.home import Home

FORMAT_VERSION = 2
USUAL_SPEED = 175  # words a minute
LAYOUTS = ("steady", "fixed", "abc", "fastest")
STARTER = f"# spellchan's settings. Ctrl+O in the app lists them all.\nversion = {FORMAT_VERSION}\n"
SWITCH_KEYS = (
    "space",
    "enter",
    "tab",
    "up",
    "down",
    "left",
    "right",
    *"1234",
    "f9",
    "f10",
    "f11",
)  # what switches mostly send
ANY_KEY = tuple(
    dict.fromkeys([*SWITCH_KEYS, *ascii_lowercase, *digits, *(f"f{n}" for n in range(1, 13)), "pageup", "pagedown"])
)
_FOR_A_TABLET = ("hold_time", "choose_on_release", "repeat_guard", "screen_is_a_switch", "locked")
_FOR_A_TERMINAL = ("slot_keys", "deep", "large_message", "speech_command", "speaker")


def _setting(default: Any, label: str, choices: tuple[str, ...] = (), limits: tuple[float, float] | None = None) -> Any:
    """One without a label is not for the user to choose."""
    return field(default=default, metadata={"label": label, "choices": choices, "limits": limits})


@dataclass(frozen=True)
class Settings:
    slots: int = _setting(5, N_("Word slots"), limits=(1, 9))
    slot_keys: str = _setting("function", N_("Keys that take a slot"), ("function", "digits"))
    replace_passed_over: bool = _setting(True, N_("A passed-over word gives up its slot"))
    keep_likeliest: bool = _setting(True, N_("But in a scan, the likeliest word keeps one"))
    preset: str = _setting(AUTO, N_("Spelling help"), tuple(PRESETS))
    capitals: bool = _setting(True, N_("Point out missing capitals"))
    autocorrect: bool = _setting(False, N_("Correct automatically"))
    learn: bool = _setting(True, N_("Learn from, and keep, finished messages"))
    offer_history: bool = _setting(True, N_("Offer what I have said before"))
    filter_offensive: bool = _setting(True, N_("Never volunteer offensive words"))
    deep: bool = _setting(True, N_("Use the deep reading, if it is installed"))
    theme: str = _setting("dark", N_("Theme"), ("dark", "light", "high-contrast"))
    large_message: bool = _setting(False, N_("Show the message in large letters too"))
    speech_command: str = _setting("", N_("Speech command (gets the text as input)"))
    voice: str = _setting("", N_("Voice (empty for the usual one)"))
    speaker: str = _setting("", N_("Speaker, for a voice that has several"))
    speech_speed: int = _setting(USUAL_SPEED, N_("Speed of speech, in words a minute"), limits=(80, 400))
    hear_first: bool = _setting(False, N_("Hear a slot first; a second press takes it"))
    echo_words: bool = _setting(False, N_("Hear each word as it is finished"))
    scanning: str = _setting("off", N_("Way of typing"), ("off", "one-switch", "two-switch", "pointer"))
    dwell_time: float = _setting(0.0, N_("Seconds of rest that choose a key (0: never)"), limits=(0, 10))
    hold_time: float = _setting(0.0, N_("Seconds that a finger must stay on a key"), limits=(0, 5))
    choose_on_release: bool = _setting(True, N_("Choose a key when the finger lifts"))
    repeat_guard: float = _setting(0.0, N_("Seconds in which a second touch is ignored"), limits=(0, 5))
    layout: str = _setting("steady", N_("Order of the letters"), LAYOUTS)
    scan_cues: bool = _setting(False, N_("Hear each step of the scan"))
    select_key: str = _setting("space", N_("Switch that selects"), ANY_KEY)
    step_key: str = _setting("enter", N_("Switch that steps (two-switch)"), ANY_KEY)
    screen_is_a_switch: bool = _setting(False, N_("The whole screen is a switch"))
    step_time: float = _setting(1.2, N_("Seconds for each step"), limits=(0.05, 30))
    first_item_delay: float = _setting(0.6, N_("Extra seconds on the first item"), limits=(0, 30))
    rounds: int = _setting(2, N_("Rounds before the scan backs out"), limits=(1, 20))
    debounce: float = _setting(0.15, N_("Seconds in which a second press is ignored"), limits=(0, 5))
    locked: bool = _setting(False, N_("Lock the settings and the phrases"))
    language: str = _setting(ENGLISH.code, N_("Language"), tuple(LANGUAGES))
    guide_is_due: bool = _setting(False, "")
    guide_goes_on: bool = _setting(False, "")  # after the new start that a tablet needs for another language

    @property
    def has_keyboard(self) -> bool:
        return self.scanning == "off"

    @property
    def is_pointing(self) -> bool:
        return self.scanning == "pointer"

    @property
    def is_scanning(self) -> bool:
        return bool(self.switch_keys)

    @property
    def switch_keys(self) -> tuple[str, ...]:
        return {"one-switch": (self.select_key,), "two-switch": (self.select_key, self.step_key)}.get(self.scanning, ())

    @property
    def keys_in_use(self) -> set[str]:
        """By the slots and the switches, which come before the quick replies."""
        slots = self.slots if self.slot_keys == "function" else 9
        return {*(f"f{slot}" for slot in range(1, slots + 1)), *self.switch_keys}

    @property
    def warning(self) -> str:
        if "f11" in self.switch_keys:
            return tr(
                "Windows Terminal and others keep F11 for the full screen. If the switch does nothing, change its key."
            )
        return ""


SETTINGS = {setting.name: setting for setting in fields(Settings)}


def labels_for(*, is_a_tablet: bool) -> dict[str, str]:
    """Of the settings that can be chosen there, by name."""
    others = _FOR_A_TERMINAL if is_a_tablet else _FOR_A_TABLET
    return {name: tr(label) for name in SETTINGS if (label := SETTINGS[name].metadata["label"]) and name not in others}


def in_words(value: object) -> str:
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if value in LANGUAGES:
        return LANGUAGES[str(value)].own_name
    names = {"poor": tr("the most"), "cautious": tr("the least"), "off": tr("keyboard"), "": tr("the usual")}
    return names.get(str(value)) or tr(str(value))


def stored_settings(home: Home) -> Settings:
    """For a look without a session. Mistakes in them are the assistant's to point out."""
    file = TomlFile(home.config / "settings.toml", STARTER, private=True, upgrades=[upgrade])
    return settings_from(with_voice_for(home.language, file.read([])), [])


def voice_key(language: Language) -> str:
    """In the file, where each language keeps a voice of its own."""
    return "voice" if language is ENGLISH else f"voice_{language.code}"


def with_voice_for(language: Language, table: Table) -> Table:
    others = set(map(voice_key, LANGUAGES.values()))
    return {name: table[name] for name in table if name not in others} | {"voice": table.get(voice_key(language), "")}


def upgrade(table: Table) -> None:
    """From version 1, where the letters moved by default. Whoever scans has learned that board."""
    if table.get("scanning") in ("one-switch", "two-switch"):
        table.setdefault("layout", "fastest")


def settings_from(table: Table, problems: list[str]) -> Settings:
    """A mistake costs only that one setting."""
    valid = {}
    for name, value in table.items():
        if name not in SETTINGS:
            problems.append(tr("There is no setting called {name!r}.", name=name))
        elif expected := _unmet_expectation(SETTINGS[name], value):
            problems.append(
                tr("The setting {name} must be {expected}, not {value!r}.", name=name, expected=expected, value=value)
            )
        else:
            valid[name] = value
    settings = Settings(**valid)
    if settings.scanning == "two-switch" and settings.step_key == settings.select_key:
        problems.append(tr("The two switches, step_key and select_key, must differ."))
        return replace(settings, step_key=next(key for key in SWITCH_KEYS if key != settings.select_key))
    return settings


def _unmet_expectation(setting: Field[Any], value: object) -> str | None:
    choices, limits, kind = setting.metadata["choices"], setting.metadata["limits"], type(setting.default)
    if choices:
        return None if value in choices else tr("one of {choices}", choices=", ".join(choices))
    if limits:
        fits = type(value) in (int, kind) and limits[0] <= value <= limits[1]
        wording = N_("a whole number from {least} to {most}") if kind is int else N_("a number from {least} to {most}")
        return None if fits else tr(wording, least=limits[0], most=limits[1])
    return None if type(value) is kind else tr("true or false") if kind is bool else tr("text in quotes")
