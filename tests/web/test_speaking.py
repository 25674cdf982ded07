"""The page speak/, with the real engine, in every way of choosing a key."""

import os
import shutil
import subprocess
import time

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser

URGENT = "I can't breathe properly."
SIZES = [(360, 660, "light"), (740, 360, "light"), (820, 1180, "light"), (1180, 820, "light")]
NO_ENGINE = "window.Worker = class { postMessage() {} terminate() {} };"
TOO_SMALL = """() => [...document.querySelectorAll(".key")].filter((key) => {
    const {width, height} = key.getBoundingClientRect(), row = key.parentElement;
    const hasRoom = row.children.length * 47 <= row.clientWidth || !row.closest(".board");
    const isCrowded = innerHeight < 700 && row.closest(".board")?.children.length > 4;
    return (hasRoom && width < 43.9) || (!isCrowded && height < 43.9);
}).map((key) => `${key.textContent} ${key.offsetWidth} ${key.offsetHeight}`)"""


def until_lit(user, label, count, step):
    """The wait and the press are in the page, so that a slow machine cannot make it miss."""
    user.page.evaluate(
        """([label, isAlone, step]) => new Promise((resolve) => {
            const press = (key) => dispatchEvent(new KeyboardEvent("keydown", {key}));
            let last;
            const timer = setInterval(() => {
                const lit = [...document.querySelectorAll(".lit")], now = lit.map((key) => key.dataset.place).join();
                if (now === last) return;
                last = now;
                const isThere = lit.some((key) => key.textContent.toLowerCase() === label.toLowerCase());
                if (isThere && (lit.length === 1 || !isAlone)) {
                    clearInterval(timer);
                    resolve(press(" "));
                } else if (step || !lit.length) press(lit.length ? step : " ");
            }, 5);
        })""",
        [label, count == 1, step],
    )


def scan_to(user, *labels, step=""):
    for label in labels:
        is_a_row = user.key(label).evaluate("key => key.closest('.lines, .tiles') !== null")
        for count in [1] if is_a_row else [0, 1]:
            until_lit(user, label, count, step)
        user.page.wait_for_timeout(150)


@pytest.mark.parametrize("size", ["tablet", "phone"])
def test_touch_writes_corrects_and_says(tablet, size):
    user = tablet(size).is_running()
    user.touch(*"i", "Space", *"am", "Space", *"so", "Space", *"tierd", "Space")
    user.page.locator(".doubtful").click()
    user.touch("tired", "Delete", ".")
    expect(user.message).to_have_text("I am so tired.")
    user.touch("Say")
    user.hears("I am so tired.")
    expect(user.notice).to_have_text("Said: I am so tired.")
    user.touch("Phrases", "Quick", "New", *"tea", "Done", "Tea")
    user.hears("Tea")


def test_a_hold_time_and_a_guard_sift_the_touches(tablet):
    user = tablet().is_running()
    user.set_up(must_stay=0.6, second_touch=5)
    user.touch("x")
    for first, last in ("qw", "ee"):
        user.finger("Start", user.middle_of(first))
        user.finger("Move", user.middle_of(last))
        user.page.wait_for_timeout(700)
        user.finger("End")
    user.key("z").evaluate("key => key.click()")  # as a screen reader or the system's switch control does
    expect(user.message).to_have_text("Wz")


@pytest.mark.parametrize("size", ["tablet", "phone"])
def test_dwell_writes_says_and_calls(tablet, size):
    user = tablet(size).is_running()
    user.set_up(Seconds_of_rest=0.3)
    for label, then in [("h", "H"), ("i", "Hi"), ("Say", "")]:
        user.page.mouse.move(**user.middle_of(label))
        expect(user.message).to_have_text(then)
    user.hears("Hi")
    for label, then in [("Call", "Stop calling"), ("Stop calling", "Yes, stop"), ("Yes, stop", "Say")]:
        user.page.mouse.move(**user.middle_of(label))
        expect(user.key(then)).to_be_visible()
        user.page.wait_for_timeout(700)
    expect(user.message).to_have_text("")
    assert user.page.evaluate("chimes") >= 1


@pytest.mark.parametrize("size", ["tablet", "phone"])
@pytest.mark.parametrize(("way", "step"), [("One switch", ""), ("Two switches", "Enter")])
def test_switches_write_say_and_call(tablet, size, way, step):
    user = tablet(size).is_running()
    user.set_up(Way_of_typing=way, press_is_ignored=0, **({} if step else {"each_step": 0.3}))
    scan_to(user, "o", "k", step=step)
    expect(user.message).to_have_text("Ok")
    scan_to(user, "Say", step=step)
    user.hears("Ok")
    scan_to(user, "Call", "Stop calling", "Yes, stop", step=step)
    expect(user.message).to_be_visible()


def test_the_whole_screen_is_two_switches_with_spoken_cues_and_a_carer_can_get_back(tablet):
    user = tablet().is_running()
    user.set_up(Way_of_typing="Two switches", press_is_ignored=0, Hear_each_step=True, whole_screen=True)
    for x in (100, 1000):  # over Call, and over the urgent phrase
        user.finger("Start", {"x": x, "y": 40})
        user.finger("End")
    user.hears(user.page.locator(".board .key").first.inner_text().lower())
    gear = user.page.get_by_role("button", name="Settings")
    gear.click()
    expect(user.message).to_be_visible()
    gear.click(delay=2300)
    expect(user.page.get_by_role("heading", name="Settings")).to_be_visible()


def test_the_devices_keyboard_gets_the_slots_and_their_spacing(tablet):
    user = tablet().is_running()
    user.set_up(Way_of_typing="The device’s keyboard, or a real one")
    user.page.keyboard.type("Thank y")
    user.touch("you")
    user.page.keyboard.type(", <b>Al 😀")
    expect(user.message).to_have_value("Thank you, <b>Al 😀")
    for key in ("Backspace", "Backspace", "ArrowLeft", "x"):
        user.page.keyboard.press(key, delay=100)
    expect(user.message).to_have_value("Thank you, <b>Axl")
    user.page.keyboard.press("Enter")
    user.hears("Thank you, <b>Axl")
    expect(user.message).to_have_value("")


def test_the_bar_and_plain_typing_need_no_engine(tablet):
    user = tablet("phone", script=NO_ENGINE)
    user.page.wait_for_timeout(2000)  # a look by the driver counts as a tap
    expect(user.page.get_by_text("Tap anywhere once")).to_be_visible()
    user.touch("Yes")
    user.hears("Yes.")
    expect(user.page.get_by_text("Tap anywhere once")).to_be_hidden()
    user.touch(*"hix", "Delete", "Say")
    user.hears("Hi")
    user.touch("Urgent", "I am in pain.")
    user.hears("I am in pain.")
    user.touch("Call")
    user.hears("Please come here.")
    user.touch("Stop calling", "Yes, stop", "Rest", "x", "Wake", "y")
    expect(user.message).to_have_text("Y")
    assert user.is_running(False).page.evaluate("chimes") >= 1


@pytest.mark.parametrize("way", ["dwell", "switches"])
def test_dwell_and_switches_need_no_engine(tablet, way):
    first = tablet().is_running()
    first.set_up(**{"Seconds_of_rest": 0.3} if way == "dwell" else {"Way_of_typing": "Two switches"})
    first.page.close()
    user = tablet(script=NO_ENGINE)
    user.page.mouse.move(**user.middle_of("No")) if way == "dwell" else scan_to(user, "No", step="Enter")
    user.hears("No.")


@pytest.mark.parametrize("death", ["setTimeout(close)", "setTimeout(() => { for (;;); })"], ids=["killed", "hung"])
def test_a_dead_engine_starts_again_with_the_draft_and_the_call(tablet, death):
    user = tablet().is_running()
    user.touch(*"wa")
    expect(user.key("Was")).to_be_visible()
    user.page.workers[-1].evaluate(death)
    user.page.wait_for_timeout(100)
    user.touch("t", "Call")
    user.is_running(False)
    expect(user.key("Stop calling")).to_be_visible()
    user.is_running().touch("Stop calling", "Yes, stop", "Water")
    expect(user.message).to_have_text("Water")


def test_what_was_being_said_and_a_rest_outlive_the_engine(tablet):
    user = tablet().is_running()
    user.page.evaluate("moods.Ann = 'hangs'")
    user.touch(*"hi", "Say", "Rest")
    expect(user.key("Wake")).to_be_visible()
    user.page.evaluate("moods.Ann = 'fails'")
    user.page.workers[-1].evaluate("setTimeout(close)")
    user.is_running(False).hears("Hi", "Bob")
    expect(user.is_running().key("Wake")).to_be_visible()


def test_a_gaze_on_call_goes_on_counting_when_the_engine_takes_over(tablet):
    user = tablet().is_running()
    user.set_up(Seconds_of_rest=3)
    user.page.workers[-1].evaluate("setTimeout(close)")
    user.is_running(False).page.wait_for_timeout(500)
    user.page.mouse.move(**user.middle_of("Call"))
    user.is_running().hears("Please come here.")


def test_a_switch_changes_nothing_in_the_form_and_can_leave_it(tablet):
    user = tablet().is_running()
    user.set_up(Way_of_typing="Two switches")
    user.page.get_by_role("button", name="Settings").first.click()
    (box := user.page.get_by_role("checkbox").first).focus()
    was_checked = box.is_checked()
    user.page.wait_for_timeout(6500)
    user.page.keyboard.press("Space")
    expect(user.page.locator(".key.lit").first).to_be_visible()
    assert box.is_checked() == was_checked


@pytest.mark.parametrize("mood", ["hangs", "fails", "is silent"])
def test_a_bad_voice_gives_way_and_then_the_message_is_shown(tablet, mood):
    user = tablet().is_running()
    user.page.evaluate("mood => { moods.Ann = mood; }", mood)
    user.touch(URGENT)
    user.hears(URGENT, "Bob")
    user.page.evaluate("mood => { moods.Bob = mood; }", mood)
    user.touch(*"hi", "Say")
    expect(user.page.locator(".remark")).to_contain_text("Not said.")
    expect(user.page.locator(".large")).to_have_text("Hi")
    assert [voice for voice, _ in user.page.evaluate("heard")] == ["Bob"]  # never the online one


def test_an_online_voice_speaks_once_it_is_chosen_knowingly(tablet):
    user, asked = tablet().is_running(), []
    user.page.on("dialog", lambda dialog: asked.append(dialog.message))
    user.set_up(usual_offline="Far")
    user.touch("No")
    user.hears("No.", "Far")
    assert "sent to its maker" in asked[0]


def test_every_screen_is_accessible_and_has_large_keys(tablet, look):
    user, bars = tablet().is_running(), set()

    def see(name):
        user.page.wait_for_timeout(400)
        for size in SIZES:
            look(user.page, f"speak-{name}", [size])
            assert name == "scan" or user.page.evaluate(TOO_SMALL) == [], (name, size)
            bars.add((size, str(user.key("Call").bounding_box())))

    user.page.keyboard.type("I think their is a resturant ne")
    expect(user.page.locator(".doubtful")).to_have_count(2)
    see("writing")
    for name, there, back in [
        ("doubt", ["Doubt"], ["there"]),
        ("more", ["More"], []),
        ("help", ["Help"], ["Close", "Letters"]),
        ("showing", ["Show", "Turn round"], ["Close"]),
        ("phrases", ["Phrases", "Needs"], []),
        ("prompt", ["New"], ["Cancel", "Back", "Back"]),
        ("call", ["Call", "Stop calling"], []),
    ]:
        user.touch(*there)
        see(name)
        user.touch(*back)
    user.page.keyboard.press("Escape")
    user.page.get_by_role("button", name="Set up").click()
    see("guide")
    user.touch("English", "Pointing: touch, a mouse, a head mouse or gaze", "A little: I usually know the spelling")
    user.hears("This is how I will sound.")
    user.touch("Yes, I heard both", "Go on, with the last voice chosen", "Go on, at the last speed chosen")
    user.touch("I click or tap")
    user.page.get_by_role("button", name="Settings").click()
    user.page.get_by_text("Record or hear").click()
    see("settings")
    user.touch("Close")
    user.set_up(Theme="Dark", Way_of_typing="The device’s keyboard, or a real one")
    see("keyboard")
    user.set_up(Theme="High-contrast", Way_of_typing="Two switches")
    see("scan")
    assert len(bars) == len(SIZES)


@pytest.mark.skipif(not (shutil.which("speech-dispatcher") and shutil.which("parec")), reason="needs speech-dispatcher")
def test_a_real_voice_reaches_the_sound_device(chromium, host, tmp_path_factory):
    folder = tmp_path_factory.mktemp("s")
    own = os.environ | {"HOME": str(folder), "XDG_RUNTIME_DIR": str(folder), "PULSE_SERVER": f"unix:{folder}/p"}
    modules = ["-L", "module-null-sink", "-L", f"module-native-protocol-unix socket={folder}/p auth-anonymous=1"]
    programs = [subprocess.Popen(["pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no", *modules], env=own)]
    try:
        while not (folder / "p").exists() and programs[0].poll() is None:
            time.sleep(0.05)
        recorder = ["parec", "--device=null.monitor", "--latency-msec=20", "--raw", folder / "sound"]
        programs.append(subprocess.Popen(recorder, env=own))
        launch = {"executable_path": shutil.which("chromium"), "args": ["--enable-speech-dispatcher"], "env": own}
        with chromium.browser.browser_type.launch(**launch) as browser:
            page = browser.new_page()
            page.goto(f"{host.site}speak/")
            expect(page.locator("[data-running=true]")).to_be_visible(timeout=120_000)
            page.wait_for_function("() => speechSynthesis.getVoices().length > 0")
            page.keyboard.type("Could you open the window")
            page.keyboard.press("Enter")
            expect(page.locator(".notice")).to_have_text("Said: Could you open the window")
        assert sum(map(bool, (folder / "sound").read_bytes())) > 50_000
    finally:
        for program in programs:
            program.kill()
