"""The page, with the real engine, as a writer uses it."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from spellchan.web.calls import answer

pytestmark = pytest.mark.browser

FIXTURES = Path(__file__).parents[1] / "fixtures"
TEXT = "🙂 We waited 15 minuets, becuase their was a long line. My freind ate a blorp at the resturant."
VOICES = """
    window.said = [];
    window.voices = [{name: "online", lang: "en-US", localService: false, default: true}];
    window.SpeechSynthesisUtterance = class { constructor(text) { this.text = text; } };
    speechSynthesis.getVoices = () => voices;
    speechSynthesis.speak = (words) => { said.push([words.voice.name, words.text]); setTimeout(words.onend); };
"""


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def mark(page, word):
    return page.locator(".doubt", has_text=word)


def text_of(page):
    return page.get_by_role("textbox", name="Your text")


def test_the_front_page_leads_to_marks_that_wait_for_the_end_of_a_word(tab, look):
    page = tab(page="")
    look(page, "front")
    page.get_by_role("link", name="Check my writing").click()
    expect(page.get_by_role("heading", name="Ready")).to_be_visible()
    look(page, "empty")
    page.keyboard.type("My freind has a resturant")
    expect(page.locator(".doubt")).to_have_text(["freind"])
    page.keyboard.type(".")
    expect(page.locator(".doubt")).to_have_text(["freind", "resturant"])
    page.keyboard.press("Backspace")
    expect(page.locator(".doubt")).to_have_text(["freind"])

    # By keyboard alone, and back to where the writer was.
    page.keyboard.press("Control+.")
    expect(button(page, "friend")).to_be_focused()
    page.keyboard.press("Enter")
    expect(button(page, "restaurant")).to_be_focused()
    page.keyboard.press("Escape")
    page.keyboard.type(" now.")
    expect(text_of(page)).to_have_text("My friend has a resturant now.")
    page.keyboard.press("F8")
    expect(button(page, "restaurant")).to_be_focused()


def test_every_decision_can_be_undone(tab, look, speller):
    page = tab()
    text_of(page).fill(TEXT)
    expect(mark(page, "their")).to_be_visible()
    styles = [
        page.locator(kind).first.evaluate("e => getComputedStyle(e).textDecorationStyle")
        for kind in (".sure", ".unsure")
    ]
    assert styles == ["wavy", "dotted"]
    look(page, "marks")
    mark(page, "their").click()
    expect(page.get_by_role("group", name="their wrong word")).to_contain_text("there in that place")
    look(page, "suggestions")

    for word, decision in (("freind", "friend"), ("becuase", "Ignore"), ("resturant", "Add to my words")):
        mark(page, word).click()
        button(page, decision).click()
        expect(mark(page, word)).to_have_count(0)
    for word in ("resturant", "becuase", "freind"):
        button(page, "Undo").click()
        expect(mark(page, word)).to_have_count(1)
    expect(text_of(page)).to_have_text(TEXT)

    page.keyboard.press("Escape")
    button(page, "Fix the sure ones").click()
    expect(text_of(page)).to_have_text(speller.correct(TEXT))
    expect(page.locator(".corrections")).to_contain_text("minuets to minutes")
    look(page, "fixed")
    button(page, "Put back minuets").click()
    button(page, "Copy").click()
    assert page.evaluate("navigator.clipboard.readText()") == speller.correct(TEXT).replace("minutes", "minuets")
    page.keyboard.press("Control+z")
    page.keyboard.press("Control+z")
    expect(text_of(page)).to_have_text(TEXT)


def test_a_long_text_is_marked_first_where_it_is_in_sight(tab):
    record = """
        window.checked = [];
        const post = Worker.prototype.postMessage;
        Worker.prototype.postMessage = function (request) {
            const marks = [...document.querySelectorAll(".doubt")].map((each) => each.textContent);
            if (request.call === "check") checked.push([request.given.text, marks]);
            post.call(this, request);
        };
    """
    text = "My freind came.\n\n" + "We went home after that.\n\n" * 300 + "It is a good resturant."
    page = tab(script=record)
    text_of(page).fill(text)
    expect(page.get_by_text("2 words to look at")).to_be_visible()
    page.reload()
    expect(page.get_by_text("2 words to look at")).to_be_visible()
    (in_sight, _), whole = page.evaluate("checked")
    assert len(in_sight) < 1000
    assert whole == [text, ["resturant"]]


@pytest.mark.parametrize("width", [360, 650, 768])
def test_the_tools_fit_their_sheet_and_a_card_its_screen(tab, width):
    page = tab()
    page.set_viewport_size({"width": width, "height": 640})
    text_of(page).fill(TEXT)
    mark(page, "their").click()
    expect(button(page, "Ignore")).to_be_in_viewport(ratio=1)
    assert page.locator(".tools").evaluate("tools => tools.scrollWidth <= tools.clientWidth")


def test_only_an_offline_voice_speaks(tab):
    page = tab(script=VOICES)
    text_of(page).fill("It cost 2.50 in all. I like my freind.")
    button(page, "Read aloud").click()
    expect(page.get_by_role("alert")).to_contain_text("no English voice that works offline")
    page.evaluate("voices.push({name: 'offline', lang: 'en-GB', localService: true, default: false})")
    button(page, "Read aloud").click()
    mark(page, "freind").click()
    button(page, "Hear friend").click()
    said = ["It cost 2.50 in all.", "I like my freind.", "friend"]
    assert page.evaluate("said") == [["offline", words] for words in said]


def test_settings_and_prediction(tab, look):
    page = tab()
    text_of(page).fill("I like the colur. ")
    button(page, "Settings").click()
    for name in ("Predict words", "Larger text", "Wider spacing", "More help", "British"):
        page.get_by_label(name).check()
    look(page, "settings")
    page.keyboard.press("Escape")
    expect(button(page, "Settings")).to_be_focused()
    expect(text_of(page)).to_have_css("font-size", "25.6px")
    button(page, "Fix the sure ones").click()
    text_of(page).press("Control+End")
    page.keyboard.type("Thank y")
    expect(page.locator(".predictions button").first).to_have_accessible_name("you")
    page.keyboard.press("Alt+1")
    button(page, "for").click()
    assert text_of(page).text_content() == "I like the colour. Thank you for "
    look(page, "prediction")


def test_text_stays_text_and_on_the_device(tab, host, small_host):
    page, markup = tab(), '<img src="x" onerror="alert(1)"> My <b>best</b> freind is here.'
    expect(page.get_by_text("Works offline")).to_be_visible()
    host.asked.clear()
    text_of(page).fill(markup)
    mark(page, "freind").click()
    expect(page.locator("#context")).to_contain_text("<b>best</b>")
    button(page, "Drafts").click()
    expect(page.get_by_role("dialog")).to_contain_text(markup)
    for place in (page, *page.workers):
        place.evaluate("url => fetch(url, {mode: 'no-cors'}).catch(() => {})", small_host.site)
    assert len(page.workers) == 1
    assert [path for path in host.asked + small_host.asked if "service-worker" not in path] == []


def test_findings_and_predictions_are_cpythons(tab, host):
    page = tab(page="")
    texts = [path.read_text(encoding="utf-8") for path in sorted((FIXTURES / "prose").glob("*.txt"))]
    texts += ["\n\n".join(texts), TEXT, "I desing a lamb-shaped tumb and a campain sighn."]
    calls = [("check", {"text": text, "choices": {"preset": "auto", "dialect": "en", "words": []}}) for text in texts]
    calls += [("predict", {"text": TEXT[:end]}) for end in range(len(TEXT))]
    in_the_browser = page.evaluate((Path(__file__).parents[2] / "benchmarks/web_calls.js").read_text(), calls)

    def rounded(value):
        return [each | {"probabilities": pytest.approx(each["probabilities"], abs=1e-3)} for each in value]

    for (name, given), there in zip(calls, in_the_browser, strict=True):
        here = json.loads(answer(name, json.dumps(given)))["value"]
        assert there["value"] == (rounded(here) if name == "check" else here)
