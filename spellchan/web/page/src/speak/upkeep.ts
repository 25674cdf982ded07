// Keeping it there when it is needed: the screen awake, the storage lasting, and a backup made.

import { effect } from "@preact/signals";
import { marked } from "../engine/calls";
import { tell, withdraw } from "../shell/messages";
import { save } from "../shell/site";
import { _ } from "../shell/words";
import type { Assistant } from "./assistant";
import { BACKUP } from "./shelf";

const A_WEEK = 7 * 24 * 3600 * 1000; // milliseconds
const AN_HOUR = 3600 * 1000;

/** The browser lets go whenever the page is hidden, and may want a tap first. */
export function stayAwake(): void {
  let lock: Promise<WakeLockSentinel | undefined> | undefined;
  const hold = async () => {
    const held = await lock;
    if (document.hidden || (held && !held.released)) return;
    lock = navigator.wakeLock?.request("screen").catch(() => undefined);
  };
  for (const name of ["visibilitychange", "pointerup", "keydown"]) document.addEventListener(name, hold, true);
  hold();
}

export function remindTheCarer(assistant: Assistant): void {
  const { shelf } = assistant;
  function remind(): void {
    const settings = { name: marked("Back up"), run: () => assistant.tell({ type: "open_settings" }) };
    if (Date.now() - (shelf.notes.unsavedSince ?? Date.now()) < A_WEEK) return;
    const isLocked = assistant.kit.peek().settings.locked;
    tell("backup", { text: marked("Carer: it is time for a new backup."), ...(!isLocked && { action: settings }) });
  }
  effect(() => {
    const { guide_is_due, locked } = assistant.kit.value.settings;
    if (!assistant.isRunning.value || !guide_is_due || locked) return withdraw("guide");
    const action = { name: marked("Set up"), run: () => assistant.tell({ type: "guide" }) };
    tell("guide", { text: marked("New here? A short guide sets up the voice and the keys."), action });
  });
  if (shelf.isPrivate) return;
  remind();
  setInterval(remind, AN_HOUR);
  navigator.storage?.persist?.().then((isLasting) => {
    const text = marked("This browser may clear what is kept here. Install the page, and keep a backup.");
    if (!isLasting) tell("lasting", { text });
  });
}

/** It returns whether the browser was given a file. If not, the assistant's notice says why. */
export async function backUp(assistant: Assistant): Promise<boolean> {
  const { shelf } = assistant;
  const { parcel } = await assistant.ask({ type: "backup" }, await shelf.parcelOf(shelf.recorded.peek()));
  if (!parcel[BACKUP]) return false;
  save(
    new File([parcel[BACKUP]], `spellchan-${new Date().toISOString().slice(0, 10)}.zip`, { type: "application/zip" }),
  );
  shelf.note("backedUp", Date.now());
  shelf.note("unsavedSince", undefined);
  withdraw("backup");
  return true;
}

export async function restore(assistant: Assistant, file: File): Promise<void> {
  const { shelf } = assistant;
  const given = { ...(await shelf.parcelOf(shelf.recorded.peek())), [BACKUP]: file };
  const { parcel, orders } = await assistant.ask({ type: "restore", name: file.name }, given);
  if (orders.some(({ order }) => order === "restart") && !(await shelf.become(parcel))) {
    throw new Error(_("The browser could not keep it, so nothing was restored. Close this page and open it again."));
  }
}
