// How the engine is getting on, in words.

import { effect } from "@preact/signals";
import type { Engine } from "../engine/engine";
import { tell, warn, withdraw } from "./messages";
import { _, LANGUAGES } from "./words";

const megabytes = (bytes: number) => Math.round(bytes / 1e6);

/** `goBack` sets the page to the engine's language, when the one that was chosen could not be had. */
export function reportOn(engine: Engine, goBack: () => void): void {
  engine.onFallBack = (wanted) => {
    goBack();
    const names = { wanted: LANGUAGES[wanted], kept: LANGUAGES[engine.language] };
    warn("language", _("{wanted} could not be downloaded, so the language is still {kept}. Check the network.", names));
  };
  engine.restarts.subscribe((count) => {
    if (count)
      tell("engine", { text: _("The spelling checker stopped, and is being started again. Your text is safe.") });
  });
  effect(() => {
    const status = engine.status.value;
    if (status.phase === "failed") withdraw("engine");
    if (status.phase === "downloading") withdraw("language");
    if (status.phase === "ready" && !status.isKept) {
      warn(
        "offline",
        _("The browser has no room to keep the spelling checker. It works now, but not without a network."),
      );
    }
  });
}

/** For as long as it is not ready. */
export function Starting({ engine }: { engine: Engine }) {
  const status = engine.status.value;
  if (status.phase === "failed") {
    return (
      <div class="starting" role="alert">
        <h2>{_("Spelling is not being checked")}</h2>
        <p>
          {_(status.cause)} {_("Your text is safe.")}
        </p>
        <button type="button" onClick={() => engine.start()}>
          {_("Try again")}
        </button>
      </div>
    );
  }
  if (status.phase !== "downloading") return <Busy doing={_("Starting the checker")} />;
  return (
    <div class="starting">
      <h2 aria-live="polite">{status.isCutOff ? _("Waiting for the network") : _("Getting the checker")}</h2>
      <progress aria-label={_("Downloaded")} value={status.done} max={status.total} />
      <p>
        {_("{done} of {total} MB.", { done: megabytes(status.done), total: megabytes(status.total) })}{" "}
        {status.isCutOff ? _("It will go on from here.") : _("This happens only once.")} {_("You can write meanwhile.")}
      </p>
    </div>
  );
}

export function Busy({ doing }: { doing: string }) {
  return (
    <div class="starting">
      <h2>{doing}</h2>
      <progress aria-label={doing} />
    </div>
  );
}
