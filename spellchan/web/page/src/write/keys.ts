// The keys that work anywhere on the page.

import { redo, undo } from "@codemirror/commands";
import { announce } from "../shell/messages";
import { _ } from "../shell/words";
import type { Paper } from "./text/paper";

export const IS_APPLE = /Mac|iP/.test(navigator.platform);

export function onKey(event: KeyboardEvent, paper: Paper): void {
  if (event.defaultPrevented || event.isComposing || document.querySelector("dialog")) return;
  const command = (IS_APPLE ? event.metaKey : event.ctrlKey) && !event.altKey ? event.key.toLowerCase() : "";
  if (event.key === "F8" || (event.ctrlKey && event.key === ".")) {
    // From the text, Ctrl+. looks back, to what has just been written.
    const isInText = paper.view.hasFocus;
    if (!(isInText && paper.marks.value.current)) paper.step(event.shiftKey || (isInText && event.ctrlKey) ? -1 : 1);
    if (paper.marks.value.current) focusPanel();
    else announce(_("There is nothing to look at."));
  } else if (event.key === "Escape") {
    paper.show(undefined);
    paper.view.focus();
  } else if ((command === "z" || command === "y") && !(event.target instanceof HTMLInputElement)) {
    (command === "y" || event.shiftKey ? redo : undo)(paper.view);
  } else {
    return;
  }
  event.preventDefault();
}

/** Once it is drawn: the first suggestion, or else its heading. */
export function focusPanel(): void {
  setTimeout(() => {
    const panel = document.querySelector(".panel");
    (panel?.querySelector<HTMLElement>(".suggestion") ?? panel?.querySelector<HTMLElement>("h2"))?.focus();
  });
}
