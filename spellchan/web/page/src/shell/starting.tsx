// How the engine is getting on, in words.

import { effect } from "@preact/signals";
import type { Engine } from "../engine/engine";
import { tell, warn, withdraw } from "./messages";

const megabytes = (bytes: number) => Math.round(bytes / 1e6);

export function reportOn(engine: Engine): void {
  effect(() => {
    if (engine.restarts.value)
      tell("engine", { text: "The spelling checker stopped, and is being started again. Your text is safe." });
  });
  effect(() => {
    const status = engine.status.value;
    if (status.phase === "failed") withdraw("engine");
    if (status.phase === "ready" && !status.isKept) {
      warn("offline", "The browser has no room to keep the spelling checker. It works now, but not without a network.");
    }
  });
}

/** For as long as it is not ready. */
export function Starting({ engine }: { engine: Engine }) {
  const status = engine.status.value;
  if (status.phase === "failed") {
    return (
      <div class="starting" role="alert">
        <h2>Spelling is not being checked</h2>
        <p>{status.cause} Your text is safe.</p>
        <button type="button" onClick={() => engine.start()}>
          Try again
        </button>
      </div>
    );
  }
  if (status.phase !== "downloading") return <Busy doing="Starting the checker" />;
  return (
    <div class="starting">
      <h2 aria-live="polite">{status.isCutOff ? "Waiting for the network" : "Getting the checker"}</h2>
      <progress aria-label="Downloaded" value={status.done} max={status.total} />
      <p>
        {megabytes(status.done)} of {megabytes(status.total)} MB.{" "}
        {status.isCutOff ? "It will go on from here." : "This happens only once."} You can write meanwhile.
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
