import { X } from "lucide-preact";
import { Choice, Dialog, Switch } from "../../shell/controls";
import type { Preferences } from "../../shell/preferences";
import type { Desk } from "../desk";
import { PREDICTION_KEY } from "./predictions";

export function SettingsDialog({ desk, onClose }: { desk: Desk; onClose(): void }) {
  const { preferences } = desk;
  const { preset, predict, large, spaced, dialect, theme } = preferences.settings.value;

  function erase() {
    if (!confirm("Erase all your drafts, words and settings from this browser? This cannot be undone.")) return;
    onClose();
    desk.store.erase();
  }

  return (
    <Dialog title="Settings" onClose={onClose}>
      <Switch
        name="More help"
        note="If spelling is hard for you. It marks and fixes more."
        isOn={preset === "poor"}
        onChange={(isOn) => preferences.set("preset", isOn ? "poor" : "auto")}
      />
      <Switch
        name="Predict words"
        note={`Tap one, or press ${PREDICTION_KEY} and its number.`}
        isOn={predict}
        onChange={(isOn) => preferences.set("predict", isOn)}
      />
      <Switch name="Larger text" isOn={large} onChange={(isOn) => preferences.set("large", isOn)} />
      <Switch name="Wider spacing" isOn={spaced} onChange={(isOn) => preferences.set("spaced", isOn)} />
      <Choice
        name="Spelling"
        options={{ en: "Either", "en-GB": "British", "en-US": "American" }}
        value={dialect}
        onChange={(value) => preferences.set("dialect", value)}
      />
      <Choice
        name="Colours"
        options={{ system: "Automatic", light: "Light", dark: "Dark" }}
        value={theme}
        onChange={(value) => preferences.set("theme", value)}
      />
      <MyWords preferences={preferences} />
      <h3>On a shared computer</h3>
      <p class="hint">Your drafts, words and settings stay in this browser until you erase them.</p>
      <div class="last">
        <button type="button" class="danger" onClick={erase}>
          Erase everything
        </button>
        <a href="../notices.txt" target="_blank" rel="noopener">
          Licences and credits
        </a>
      </div>
    </Dialog>
  );
}

function MyWords({ preferences }: { preferences: Preferences }) {
  const words = preferences.words.value.toSorted(new Intl.Collator("en").compare);
  return (
    <>
      <h3 id="my-words" tabIndex={-1}>
        My words
      </h3>
      <p class="hint">{words.length ? "These are never marked." : "A word that you add is never marked again."}</p>
      <div class="words" translate={false}>
        {words.map((word) => (
          <button
            type="button"
            key={word}
            aria-label={`Remove ${word}`}
            onClick={() => {
              document.getElementById("my-words")?.focus();
              preferences.setWord(word, false);
            }}
          >
            {word}
            <X />
          </button>
        ))}
      </div>
    </>
  );
}
