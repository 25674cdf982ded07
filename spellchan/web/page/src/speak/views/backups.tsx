import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { _, language } from "../../shell/words";
import type { Assistant } from "../assistant";
import { REPLACED } from "../shelf";
import { backUp, restore } from "../upkeep";
import { FileButton, useChore } from "./chores";

export function Backups({ assistant }: { assistant: Assistant }) {
  const [{ shelf }, chore, replaced] = [assistant, useChore(), useSignal<Blob | undefined>(undefined)];
  const { backedUp } = shelf.notes;
  const locale = language.value === "en" ? "en-GB" : language.value;
  useEffect(() => {
    shelf.parcelOf([REPLACED]).then((parcel) => {
      replaced.value = parcel[REPLACED];
    });
  }, []);
  const trouble = () => assistant.view.peek().notice;
  const save = () =>
    chore.run(_("Making the backup…"), async () =>
      (await backUp(assistant)) ? _("The browser is saving it. Keep a copy somewhere else too.") : trouble(),
    );
  function bringBack([file]: File[]): void {
    if (
      !file ||
      !confirm(_("Replace the words, phrases, recordings and settings here by those in “{name}”?", { name: file.name }))
    )
      return;
    chore.run(_("Restoring…"), () => restore(assistant, file).then(trouble));
  }
  const erase = () =>
    confirm(_("Erase all words, past messages, phrases, recordings and settings from this device?")) && shelf.erase();
  return (
    <div class="card">
      <h3>{_("Backup")}</h3>
      <p class="hint">
        {_("One file holds the words, past messages, phrases, recordings and settings.")}{" "}
        {backedUp
          ? _("The last was made on {date}.", {
              date: new Date(backedUp).toLocaleDateString(locale, { dateStyle: "long" }),
            })
          : _("None has been made here yet.")}
      </p>
      <div class="buttons">
        <button type="button" class="primary" onClick={save}>
          {_("Make a backup")}
        </button>
        <FileButton name={_("Restore one")} accept=".zip,application/zip" take={bringBack} />
        {replaced.value && (
          <button type="button" onClick={() => bringBack([new File([replaced.value ?? ""], REPLACED)])}>
            {_("Undo the last restore")}
          </button>
        )}
        <button type="button" class="danger" onClick={erase}>
          {_("Erase everything")}
        </button>
      </div>
      {chore.line}
    </div>
  );
}
