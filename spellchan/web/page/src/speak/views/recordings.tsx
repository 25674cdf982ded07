// Giving phrases the user's own voice.

import { useSignal } from "@preact/signals";
import { Mic, Play, Square, Trash2 } from "lucide-preact";
import { useEffect } from "preact/hooks";
import { _, counted } from "../../shell/words";
import type { Assistant } from "../assistant";
import type { Form } from "../protocol";
import { decoded } from "../sound/audio";
import { record } from "../sound/recorder";
import { FileButton, useChore } from "./chores";

const LARGEST = 20e6; // bytes
const notKept = () => _("The browser could not keep that. The device may be full.");
const recordings = (count: number) => counted(count, "{count} recording", "{count} recordings");

export function Recordings({ assistant, phrases }: { assistant: Assistant; phrases: Form["phrases"] }) {
  const [{ shelf, mouth }, chore] = [assistant, useChore()];
  const taping = useSignal<{ name: string; stop: AbortController } | undefined>(undefined);
  useEffect(() => () => taping.peek()?.stop.abort(), []);

  function tape(name: string, text: string): void {
    const stop = new AbortController();
    const started = () => {
      [taping.value, chore.words.value] = [
        { name, stop },
        _("Recording. Say “{text}”, and then press Stop.", { text }),
      ];
    };
    chore.run(_("Waiting for the microphone…"), async () => {
      const sound = await record(stop.signal, started).finally(() => {
        taping.value = undefined;
      });
      return (await shelf.keep({ [name]: sound }))
        ? _("Recorded “{text}” Make a backup when you have finished.", { text })
        : notKept();
    });
  }

  const hear = (recording: string) =>
    mouth.say({ recording, words: "", voice: "", rate: 1 }).then((failure) => {
      chore.words.value = failure ? _("It was not heard: {failure}.", { failure }) : "";
    });
  return (
    <div class="card">
      <h3>{_("Their own voice")}</h3>
      <p class="hint">
        {_(
          "A recording is played whenever the message has its words. Name each WAV or MP3 file by its words, as in “I love you.wav”.",
        )}
      </p>
      <FileButton
        name={_("Import recordings")}
        accept=".wav,.mp3,audio/wav,audio/mpeg"
        isMany
        take={(files) => chore.run(_("Importing…"), () => bank(assistant, files))}
      />
      {chore.line}
      <details>
        <summary>
          {_("Record or hear a phrase")} ({recordings(shelf.recorded.value.length)})
        </summary>
        <ul>
          {phrases.map(([name, text]) => (
            <li key={name}>
              <span>{text}</span>
              {shelf.recorded.value.includes(name) && (
                <>
                  <button
                    type="button"
                    class="quiet"
                    aria-label={_("Hear: {text}", { text })}
                    onClick={() => hear(name)}
                  >
                    <Play />
                  </button>
                  <button
                    type="button"
                    class="quiet"
                    aria-label={_("Remove the recording: {text}", { text })}
                    onClick={() =>
                      confirm(_("Remove the recording of “{text}”?", { text })) && shelf.keep({ [name]: undefined })
                    }
                  >
                    <Trash2 />
                  </button>
                </>
              )}
              {taping.value?.name === name ? (
                <button type="button" class="danger" onClick={() => taping.value?.stop.abort()}>
                  <Square /> {_("Stop")}
                </button>
              ) : (
                <button
                  type="button"
                  aria-label={_("Record: {text}", { text })}
                  onClick={() =>
                    (!shelf.recorded.value.includes(name) ||
                      confirm(_("Replace the recording of “{text}”?", { text }))) &&
                    tape(name, text)
                  }
                >
                  <Mic /> {_("Record")}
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
  const phrases = counted(replaced, "{count} phrase", "{count} phrases");
  if (replaced && !confirm(_("{phrases} of these had a recording already. Replace it?", { phrases })))
    return _("Nothing was imported.");
  for (const [words, name] of names) if (!(await assistant.shelf.keep({ [name]: sounds.get(words) }))) return notKept();
  const why = _("These are no sound files, are over 20 MB, or have no words for a name: {names}.", {
    names: skipped.join(", "),
  });
  return _("Imported {recordings}.", { recordings: recordings(names.length) }) + (skipped.length > 0 ? ` ${why}` : "");
}
