// Giving phrases the user's own voice.

import { useSignal } from "@preact/signals";
import { Mic, Play, Square, Trash2 } from "lucide-preact";
import { useEffect } from "preact/hooks";
import { counted } from "../../shell/site";
import type { Assistant } from "../assistant";
import type { Form } from "../protocol";
import { decoded } from "../sound/audio";
import { record } from "../sound/recorder";
import { FileButton, useChore } from "./chores";

const LARGEST = 20e6; // bytes
const NOT_KEPT = "The browser could not keep that. The device may be full.";

export function Recordings({ assistant, phrases }: { assistant: Assistant; phrases: Form["phrases"] }) {
  const [{ shelf, mouth }, chore] = [assistant, useChore()];
  const taping = useSignal<{ name: string; stop: AbortController } | undefined>(undefined);
  useEffect(() => () => taping.peek()?.stop.abort(), []);

  function tape(name: string, text: string): void {
    const stop = new AbortController();
    const started = () => {
      [taping.value, chore.words.value] = [{ name, stop }, `Recording. Say “${text}”, and then press Stop.`];
    };
    chore.run("Waiting for the microphone…", async () => {
      const sound = await record(stop.signal, started).finally(() => {
        taping.value = undefined;
      });
      return (await shelf.keep({ [name]: sound }))
        ? `Recorded “${text}” Make a backup when you have finished.`
        : NOT_KEPT;
    });
  }

  const hear = (recording: string) =>
    mouth.say({ recording, words: "", voice: "", rate: 1 }).then((failure) => {
      chore.words.value = failure ? `It was not heard: ${failure}.` : "";
    });
  return (
    <div class="card">
      <h3>Their own voice</h3>
      <p class="hint">
        A recording is played whenever the message has its words. Name each WAV or MP3 file by its words, as in “I love
        you.wav”.
      </p>
      <FileButton
        name="Import recordings"
        accept=".wav,.mp3,audio/wav,audio/mpeg"
        isMany
        take={(files) => chore.run("Importing…", () => bank(assistant, files))}
      />
      {chore.line}
      <details>
        <summary>Record or hear a phrase ({counted(shelf.recorded.value.length, "recording")})</summary>
        <ul>
          {phrases.map(([name, text]) => (
            <li key={name}>
              <span>{text}</span>
              {shelf.recorded.value.includes(name) && (
                <>
                  <button type="button" class="quiet" aria-label={`Hear: ${text}`} onClick={() => hear(name)}>
                    <Play />
                  </button>
                  <button
                    type="button"
                    class="quiet"
                    aria-label={`Remove the recording: ${text}`}
                    onClick={() => confirm(`Remove the recording of “${text}”?`) && shelf.keep({ [name]: undefined })}
                  >
                    <Trash2 />
                  </button>
                </>
              )}
              {taping.value?.name === name ? (
                <button type="button" class="danger" onClick={() => taping.value?.stop.abort()}>
                  <Square /> Stop
                </button>
              ) : (
                <button
                  type="button"
                  aria-label={`Record: ${text}`}
                  onClick={() =>
                    (!shelf.recorded.value.includes(name) || confirm(`Replace the recording of “${text}”?`)) &&
                    tape(name, text)
                  }
                >
                  <Mic /> Record
                </button>
              )}
            </li>
          ))}
        </ul>
      </details>
    </div>
  );
}

/** It returns what to tell. */
async function bank(assistant: Assistant, files: File[]): Promise<string> {
  const [sounds, skipped] = [new Map<string, File>(), [] as string[]];
  for (const file of files) {
    const words = file.name
      .replace(/\.\w+$/, "")
      .replace(/[_\s]+/g, " ")
      .trim();
    const isSound = file.size <= LARGEST && (await decoded(await file.arrayBuffer()).catch(() => undefined));
    if (isSound && /[\p{L}\p{N}]/u.test(words)) sounds.set(words, file);
    else skipped.push(file.name);
  }
  const { orders } = await assistant.ask({ type: "bank", phrases: [...sounds.keys()] });
  const names = orders.flatMap((order) => (order.order === "name" ? order.names : []));
  const replaced = names.filter(([, name]) => assistant.shelf.recorded.peek().includes(name)).length;
  if (replaced && !confirm(`${counted(replaced, "phrase")} of these had a recording already. Replace it?`))
    return "Nothing was imported.";
  for (const [words, name] of names) if (!(await assistant.shelf.keep({ [name]: sounds.get(words) }))) return NOT_KEPT;
  const why =
    skipped.length > 0
      ? ` These are no sound files, are over 20 MB, or have no words for a name: ${skipped.join(", ")}.`
      : "";
  return `Imported ${counted(names.length, "recording")}.${why}`;
}
