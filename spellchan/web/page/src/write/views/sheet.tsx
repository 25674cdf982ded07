// The text, with the tools that work on all of it.

import { redo, redoDepth, undo, undoDepth } from "@codemirror/commands";
import { useSignal } from "@preact/signals";
import { Check, Copy, Redo2, Square, Undo2, Volume2 } from "lucide-preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Tool } from "../../shell/controls";
import { announce, warn } from "../../shell/messages";
import { hush, isSpeaking, speak } from "../../shell/speech";
import { _ } from "../../shell/words";
import type { Desk } from "../desk";
import type { Paper } from "../text/paper";
import { FileBar } from "./file-bar";
import { Predictions } from "./predictions";

export function Sheet({ desk }: { desk: Desk }) {
  const [paper, file, { predict }] = [desk.paper.value, desk.file.value, desk.preferences.settings.value];
  const place = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    place.current?.replaceChildren(paper.view.dom);
    paper.view.focus();
    return hush;
  }, [paper]);
  return (
    <div class="sheet">
      {file && <FileBar desk={desk} file={file} />}
      <div class="editor" ref={place} />
      {predict && !file && <Predictions engine={desk.engine} paper={paper} />}
      <Tools paper={paper} dialect={desk.preferences.dialect.value} />
    </div>
  );
}

function Tools({ paper, dialect }: { paper: Paper; dialect: string }) {
  const [state, isCopied] = [paper.state.value, useSignal(false)];
  const { from, to } = state.selection.main;
  const isEmpty = !state.doc.length;

  async function copy() {
    try {
      await navigator.clipboard.writeText(paper.text);
    } catch {
      return warn("copy", _("The browser would not let the page copy. Select the text, and copy it yourself."));
    }
    announce(_("Copied."));
    isCopied.value = true;
    setTimeout(() => {
      isCopied.value = false;
    }, 2000);
  }

  return (
    <div class="tools">
      <Tool icon={Undo2} name={_("Undo")} isOff={!undoDepth(state)} onClick={() => undo(paper.view)} />
      <Tool icon={Redo2} name={_("Redo")} isOff={!redoDepth(state)} onClick={() => redo(paper.view)} />
      <span class="gap" />
      <Tool
        icon={isSpeaking.value ? Square : Volume2}
        name={isSpeaking.value ? _("Stop reading") : _("Read aloud")}
        isOff={isEmpty && !isSpeaking.value}
        onClick={() => (isSpeaking.value ? hush() : speak(state.sliceDoc(from, to) || paper.text, dialect))}
      />
      <Tool
        icon={isCopied.value ? Check : Copy}
        name={isCopied.value ? _("Copied") : _("Copy")}
        isOff={isEmpty}
        onClick={copy}
      />
    </div>
  );
}
