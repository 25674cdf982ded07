"""Someone at the page speak/, whose device has pretend voices."""

import json

from playwright.sync_api import expect

VOICES = """
    window.heard = [];
    window.moods = {};  // by voice: "hangs", "fails" or "is silent"
    window.chimes = 0;
    const voices = [["Far", false], ["Ann", true], ["Bob", true]]
        .map(([name, localService]) => ({name, localService, lang: "en-GB", default: false}));
    let timer;
    Object.defineProperty(window, "speechSynthesis", {value: Object.assign(new EventTarget(), {
        getVoices: () => voices,
        cancel: () => clearTimeout(timer),
        speak(utterance) {
            const mood = moods[utterance.voice.name];
            if (mood === "fails") setTimeout(() => utterance.onerror({error: "synthesis-failed"}));
            else if (mood === "is silent") utterance.onend();
            else if (mood !== "hangs") {
                utterance.onstart?.();
                const finish = () => utterance.onend(heard.push([utterance.voice.name, utterance.text]));
                timer = setTimeout(finish, 100);
            }
        },
    })});
    window.SpeechSynthesisUtterance = class { constructor(text) { this.text = text; } };
    window.played = [];
    const [chime, play] = [() => { chimes += 0.5; }, (node) => played.push(node.buffer.duration)];
    for (const [Kind, note] of [[OscillatorNode, chime], [AudioBufferSourceNode, play]]) {
        const {start} = Kind.prototype;
        Kind.prototype.start = function (...given) { note(this); start.apply(this, given); };
    }
"""
SIZES = {"tablet": (1180, 820), "tablet-upright": (820, 1180), "phone": (360, 660), "phone-sideways": (740, 360)}


class Tablet:
    def __init__(self, page, size="tablet"):
        self.page, self.device = page, page.context.new_cdp_session(page)
        self.message, self.notice = page.get_by_role("textbox"), page.locator(".notice")
        self.resize(size)

    def resize(self, size):
        self.page.set_viewport_size(dict(zip(("width", "height"), SIZES[size], strict=True)))

    def is_running(self, it_is=True):
        expect(self.page.locator("main.speak")).to_have_attribute("data-running", json.dumps(it_is))
        return self

    def key(self, label):
        """A letter, in either case, is the board's."""
        if len(label) == 1:
            return self.page.locator(f".board .key:has(.label:text-matches('^[{label}]$', 'i'))").last
        return self.page.locator(f".key:has(.label:text-is({json.dumps(label, ensure_ascii=False)}))").first

    def middle_of(self, label):
        box = self.key(label).bounding_box()
        return {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}

    def finger(self, verb, *points):
        self.device.send("Input.dispatchTouchEvent", {"type": f"touch{verb}", "touchPoints": list(points)})

    def touch(self, *labels):
        for label in labels:
            self.finger("Start", self.middle_of(label))
            self.finger("End")

    def set_up(self, **values):
        """By the labels' first words."""
        self.page.get_by_role("button", name="Settings").first.click()
        for label, value in values.items():
            control = self.page.locator("label", has_text=label.replace("_", " ")).locator("input, select").first
            if value is True:
                control.click()
                expect(control).to_be_checked()
            elif isinstance(value, str):
                control.select_option(label=value)
            else:
                control.fill(str(value))
                control.press("Tab")
        self.key("Close").click()
        expect(self.message).to_be_visible()

    def hears(self, words, voice="Ann"):
        self.page.wait_for_function("last => `${heard.at(-1)}` === last", arg=f"{voice},{words}")
