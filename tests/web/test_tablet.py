"""The assistant as the page speak/ drives it, with no browser."""

from contextlib import closing

import pytest

from spellchan.assistant.stored.recordings import name_for
from spellchan.assistant.writing.doubts import Doubts
from spellchan.evaluation.pretending import ring_next
from spellchan.model.model import Model, packaged
from spellchan.web.speak.shapes import kit_of
from spellchan.web.speak.tablet import Tablet

VOICES = [{"name": "Far", "isOffline": False}, {"name": "Ann", "isOffline": True}]


class Page:
    def __init__(self, tablet):
        self.tablet, self.core, self.orders = tablet, tablet.core, []
        self.send("voices", listed=VOICES, recorded=[name_for("Yes")])

    def send(self, kind, after=0, **details):
        end = self.core.clock.now + after
        while (self.core.clock.next_due or end + 1) <= end:
            ring_next(self.core.clock)
        answer = self.tablet.answer(end, {"type": kind, **details})
        self.view = answer.get("view") or self.view
        self.orders += answer["orders"]

    def place_of(self, label):
        areas = self.view["areas"].items()
        cells = [
            (cell, [area, y, x]) for area, rows in areas for y, row in enumerate(rows) for x, cell in enumerate(row)
        ]
        return [place for cell, place in cells if cell["label"] == label][-1]

    def click(self, *labels):
        for label in labels:
            self.send("click", place=self.place_of(label))

    def touch(self, label, seconds, after=0):
        self.send("land", after, finger=1, place=self.place_of(label))
        self.send("lift", seconds, finger=1)


@pytest.fixture
def page(model, tmp_path):
    (parcel := tmp_path / "parcel").mkdir()
    tablet = Tablet(model, tmp_path / "home", parcel, 100, private=False)
    with closing(tablet.core):
        yield Page(tablet)


@pytest.mark.parametrize("on_release", [True, False])
def test_a_touch_counts_once_it_was_held_and_not_again_too_soon(page, on_release):
    for name, value in {"hold_time": 0.5, "repeat_guard": 2, "choose_on_release": on_release}.items():
        page.send("set", name=name, value=value)
    for label, seconds, after in [("q", 0.4, 0), ("w", 0.6, 0), ("e", 0.6, 0.1), ("r", 9, 2), ("Call", 0.6, 0)]:
        page.touch(label, seconds, after)
    assert (page.view["draft"], page.view["isCalling"]) == ("Wr", True)


def test_a_finger_that_was_down_before_a_screen_came_up_chooses_nothing_there(page):
    page.send("land", finger=2, place=["keys", 0, 0])
    page.click("Phrases")
    page.send("lift", finger=2)
    assert page.view["title"] == "Phrases"


def test_a_recording_goes_first_may_be_long_and_gives_way_to_an_offline_voice(page):
    page.click("Yes")
    (said,) = page.orders
    assert said["saying"]["recording"] == name_for("yes!")
    page.send("began", id=said["id"], seconds=20)
    page.send("tick", after=19)
    assert page.orders == [said]
    page.send("ended", id=said["id"], failure="the recording cannot be played here")
    assert page.orders[-1]["saying"] == {"words": "Yes.", "voice": "Ann", "recording": "", "rate": 1}


def test_a_lock_holds_the_settings_and_the_phrases(page):
    page.send("set", name="locked", value=True)
    for labels in (["More", "Settings"], ["Phrases", "New"], ["Remove one", "Quick"]):
        page.click(*labels)
        assert ("locked" in page.view["notice"], page.view["title"] in ("Message", "Phrases")) == (True, True)


def test_the_guide_makes_the_screen_two_switches(page):
    page.send("guide")
    page.click("English", "Two switches", "A little: I usually know the spelling", "Yes, I heard both")
    page.send("tick")
    while page.view["title"].startswith("Looking"):
        page.send("tick")
    page.click("Go on, with the last voice chosen", "Go on, at the last speed chosen")
    for is_left in (False, True):
        page.send("tap", isLeft=is_left)
    assert (page.core.settings.switch_keys, page.view["tapIsASwitch"]) == (("space", "enter"), True)


def test_offsets_are_javascripts_and_a_changed_file_is_handed_over(page, tmp_path):
    page.send("edit", text="😀 teh cat sat ", selection=[15, 15])
    page.send("tick", after=1)
    assert (page.view["doubtful"], page.view["selection"]) == ([[3, 6]], [15, 15])
    for path in (tmp_path / "parcel").iterdir():
        path.unlink()
    page.click("Say")
    assert [path.name for path in (tmp_path / "parcel").iterdir()] == ["personal.sqlite"]


@pytest.mark.parametrize("letter", "tisl")
def test_a_page_that_is_a_letter_behind_never_takes_another_word(page, letter):
    page.click("w", "a")
    place, seen = ["slots", 0, 1], page.view["areas"]["slots"][0][1]["label"]
    page.click(letter)
    is_still_offered = seen in [cell["label"] for cell in page.view["areas"]["slots"][0]]
    page.send("click", place=place, seen=seen)
    assert page.view["text"] == (f"{seen} " if is_still_offered else f"Wa{letter}")


def test_another_language_is_stored_at_once_and_the_guide_goes_on_after_the_new_start(page, tmp_path):
    page.send("guide")
    page.click("Deutsch")
    assert (kit_of(page.core)["settings"]["language"], page.view["title"]) == ("de", "Welcome. How do you type?")
    tablet = Tablet(Model.read(packaged("de")), tmp_path / "again", tmp_path / "parcel", 100, private=False)
    with closing(tablet.core):
        german = Page(tablet)
        assert german.view["title"] == "Willkommen. Wie schreiben Sie?"
        german.click("Überspringen und nicht mehr fragen", "ä", "ß", "Sagen")
        assert [order["saying"]["words"] for order in german.orders if order["order"] == "say"] == ["Äß"]
        assert ((tmp_path / "parcel/personal-de.sqlite").exists(), german.core.settings.guide_goes_on) == (True, False)
        assert [kit_of(each.core)["replies"]["yes"]["text"] for each in (german, page)] == ["Ja.", "Yes."]


def test_a_word_is_checked_as_soon_as_it_ends_and_not_again_during_the_next(page, monkeypatch):
    checked = []
    monkeypatch.setattr(Doubts, "near", lambda _, text, *sight: checked.append(text) or [])
    page.click(*"we", "Space")
    page.send("tick", after=0.01)
    page.click(*"ca")
    page.send("tick", after=3)
    assert checked == ["We "]
