import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Assistant } from "../assistant";
import { REPLACED } from "../shelf";
import { backUp, restore } from "../upkeep";
import { FileButton, useChore } from "./chores";

export function Backups({ assistant }: { assistant: Assistant }) {
  const [{ shelf }, chore, replaced] = [assistant, useChore(), useSignal<Blob | undefined>(undefined)];
  const { backedUp } = shelf.notes;
  useEffect(() => {
    shelf.parcelOf([REPLACED]).then((parcel) => {
      replaced.value = parcel[REPLACED];
    });
  }, []);
  const trouble = () => assistant.view.peek().notice;
  const save = () =>
    chore.run("Making the backup…", async () =>
      (await backUp(assistant)) ? "The browser is saving it. Keep a copy somewhere else too." : trouble(),
    );
  function bringBack([file]: File[]): void {
    if (!file || !confirm(`Replace the words, phrases, recordings and settings here by those in “${file.name}”?`))
      return;
    chore.run("Restoring…", () => restore(assistant, file).then(trouble));
  }
  const erase = () =>
    confirm("Erase all words, past messages, phrases, recordings and settings from this device?") && shelf.erase();
  return (
    <div class="card">
      <h3>Backup</h3>
      <p class="hint">
        One file holds the words, past messages, phrases, recordings and settings.{" "}
        {backedUp
          ? `The last was made on ${new Date(backedUp).toLocaleDateString("en-GB", { dateStyle: "long" })}.`
          : "None has been made here yet."}
      </p>
      <div class="buttons">
        <button type="button" class="primary" onClick={save}>
          Make a backup
        </button>
        <FileButton name="Restore one" accept=".zip,application/zip" take={bringBack} />
        {replaced.value && (
          <button type="button" onClick={() => bringBack([new File([replaced.value ?? ""], REPLACED)])}>
            Undo the last restore
          </button>
        )}
        <button type="button" class="danger" onClick={erase}>
          Erase everything
        </button>
      </div>
      {chore.line}
    </div>
  );
}
