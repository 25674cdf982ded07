import { X } from "lucide-preact";
import { Choice, Dialog, Switch } from "../../shell/controls";
import { messages } from "../../shell/messages";
import type { Preferences } from "../../shell/preferences";
import { _, LANGUAGES, language } from "../../shell/words";
import type { Desk } from "../desk";
import { PREDICTION_KEY } from "./predictions";

export function SettingsDialog({ desk, onClose }: { desk: Desk; onClose(): void }) {
  const { preferences } = desk;
  const { preset, predict, large, spaced, dialect, germanDialect, theme } = preferences.settings.value;

  function erase() {
    if (!confirm(_("Erase all your drafts, words and settings from this browser? This cannot be undone."))) return;
    onClose();
    desk.store.erase();
  }

  return (
    <Dialog title={_("Settings")} onClose={onClose}>
      <Choice
        name={_("Language")}
        options={LANGUAGES}
        value={language.value}
        onChange={(value) => preferences.set("language", value)}
      />
      <p class="hint" role="status">
        {messages.value.get("language")?.text}
      </p>
      <Switch
        name={_("More help")}
        note={_("If spelling is hard for you. It marks and fixes more.")}
        isOn={preset === "poor"}
        onChange={(isOn) => preferences.set("preset", isOn ? "poor" : "auto")}
      />
      <Switch
        name={_("Predict words")}
        note={_("Tap one, or press {key} and its number.", { key: PREDICTION_KEY })}
        isOn={predict}
        onChange={(isOn) => preferences.set("predict", isOn)}
      />
      <Switch name={_("Larger text")} isOn={large} onChange={(isOn) => preferences.set("large", isOn)} />
      <Switch name={_("Wider spacing")} isOn={spaced} onChange={(isOn) => preferences.set("spaced", isOn)} />
      {language.value === "de" ? (
        <Choice
          name={_("Spelling")}
          options={{ de: _("With ß"), "de-CH": _("Swiss, with ss") }}
          value={germanDialect}
          onChange={(value) => preferences.set("germanDialect", value)}
        />
      ) : (
        <Choice
          name={_("Spelling")}
          options={{ en: _("Either"), "en-GB": _("British"), "en-US": _("American") }}
          value={dialect}
          onChange={(value) => preferences.set("dialect", value)}
        />
      )}
      <Choice
        name={_("Colours")}
        options={{ system: _("Automatic"), light: _("Light"), dark: _("Dark") }}
        value={theme}
        onChange={(value) => preferences.set("theme", value)}
      />
      <MyWords preferences={preferences} />
      <h3>{_("On a shared computer")}</h3>
      <p class="hint">{_("Your drafts, words and settings stay in this browser until you erase them.")}</p>
      <div class="last">
        <button type="button" class="danger" onClick={erase}>
          {_("Erase everything")}
        </button>
        <a href="../notices.txt" target="_blank" rel="noopener">
          {_("Licences and credits")}
        </a>
      </div>
    </Dialog>
  );
}

function MyWords({ preferences }: { preferences: Preferences }) {
  const words = preferences.words.value.toSorted(new Intl.Collator(language.value).compare);
  return (
    <>
      <h3 id="my-words" tabIndex={-1}>
        {_("My words")}
      </h3>
      <p class="hint">
        {words.length ? _("These are never marked.") : _("A word that you add is never marked again.")}
      </p>
      <div class="words" translate={false}>
        {words.map((word) => (
          <button
            type="button"
            key={word}
            aria-label={_("Remove {word}", { word })}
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
