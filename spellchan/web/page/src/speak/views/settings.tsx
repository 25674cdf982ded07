// The set-up, for a carer's hands. The assistant describes each setting, and checks each change.

import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Switch } from "../../shell/controls";
import { _ } from "../../shell/words";
import type { Assistant } from "../assistant";
import { type Control, type Form, isScanning, type Settings as Values, type View } from "../protocol";
import { speakingVoices } from "../sound/mouth";
import { Backups } from "./backups";
import { Keys } from "./keys";
import { Recordings } from "./recordings";

const TOUCH = ["hold_time", "choose_on_release", "repeat_guard"];
const SWITCHES = ["screen_is_a_switch", "scan_cues", "rounds", "debounce", "keep_likeliest"];
const WAYS: Record<Values["scanning"], string[]> = {
  pointer: ["layout", "dwell_time", ...TOUCH],
  off: TOUCH,
  "one-switch": ["step_time", "first_item_delay", ...SWITCHES, "layout"],
  "two-switch": ["select_key", "step_key", ...SWITCHES, "layout"],
};
const WORDS = ["slots", "preset", "autocorrect", "capitals", "replace_passed_over", "filter_offensive"];

export function Settings({ assistant, view, form }: { assistant: Assistant; view: View; form: Form }) {
  const { settings } = assistant.kit.value;
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => heading.current?.focus(), []);
  const set = (name: string, value: unknown) => assistant.tell({ type: "set", name, value });
  const fields = (names: string[]) =>
    names.map((name) => {
      const control = form.controls[name];
      return control && <Field key={name} control={control} value={settings[name]} set={(value) => set(name, value)} />;
    });
  return (
    <section class="sheet" aria-labelledby="heading">
      <div class="form">
        <div class="title">
          <h2 id="heading" ref={heading} tabIndex={-1}>
            {_("Settings")}
          </h2>
          <button type="button" onClick={() => assistant.tell({ type: "guide" })}>
            {_("Start the guide")}
          </button>
        </div>
        <div class="cards">
          <div class="card">
            <h3>{_("Choosing keys")}</h3>
            {fields(["scanning", ...WAYS[settings.scanning]])}
            {isScanning(settings) && <p class="hint">{_("The scan starts when you close the settings.")}</p>}
          </div>
          <div class="card">
            <h3>{_("Voice")}</h3>
            {fields(["language"])}
            <VoiceField voice={settings.voice} set={(name) => set("voice", name)} />
            {fields(["speech_speed", "hear_first", "echo_words"])}
            <button type="button" onClick={() => set("voice", settings.voice)}>
              {_("Hear the voice")}
            </button>
          </div>
          <div class="card">
            <h3>{_("Words and colours")}</h3>
            {fields([...WORDS, "theme"])}
          </div>
          <div class="card">
            <h3>{_("Privacy")}</h3>
            {fields(["learn", "offer_history", "locked"])}
            <p class="hint">{_("When it is locked, hold the padlock for two seconds to come back here.")}</p>
            <a class="button" href={assistant.shelf.isPrivate ? "./" : "./?private"}>
              {assistant.shelf.isPrivate ? _("Leave private mode") : _("Use in private, storing nothing")}
            </a>
          </div>
          {!assistant.shelf.isPrivate && <Backups assistant={assistant} />}
          {!assistant.shelf.isPrivate && <Recordings assistant={assistant} phrases={form.phrases} />}
        </div>
      </div>
      <Keys area="keys" view={view} />
    </section>
  );
}

function Field({ control, value, set }: { control: Control; value: unknown; set(value: unknown): void }) {
  const [{ label, choices, limits }, id] = [control, useId()];
  if (typeof value === "boolean") return <Switch name={label} isOn={value} onChange={set} />;
  return (
    <label class="field" for={id}>
      {label}
      {limits ? (
        <input
          id={id}
          type="number"
          inputMode="decimal"
          min={limits[0]}
          max={limits[1]}
          step={limits[0] >= 1 ? 1 : 0.05}
          value={`${value}`}
          onChange={(event) => set(event.currentTarget.valueAsNumber || 0)}
        />
      ) : (
        <select id={id} value={`${value}`} onChange={(event) => set(event.currentTarget.value)}>
          {choices.map(([choice, title]) => (
            <option key={choice} value={choice}>
              {title}
            </option>
          ))}
        </select>
      )}
    </label>
  );
}

function VoiceField({ voice, set }: { voice: string; set(name: string): void }) {
  const voices = speakingVoices();
  const options = (isOffline: boolean) =>
    voices.filter((each) => each.localService === isOffline).map(({ name }) => <option key={name}>{name}</option>);
  function choose(select: HTMLSelectElement): void {
    const isOnline = voices.some(({ name, localService }) => name === select.value && !localService);
    const warning = _(
      "This voice is online. Everything that it says is sent to its maker, and it needs a network. Use it?",
    );
    if (!isOnline || confirm(warning)) set(select.value);
    else select.value = voice;
  }
  return (
    <label class="field">
      {_("Voice")}
      <select value={voice} onChange={(event) => choose(event.currentTarget)}>
        <option value="">{_("The usual offline one")}</option>
        <optgroup label={_("Offline")}>{options(true)}</optgroup>
        <optgroup label={_("Online: the text is sent away")}>{options(false)}</optgroup>
      </select>
    </label>
  );
}
