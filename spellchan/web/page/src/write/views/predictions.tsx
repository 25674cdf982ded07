// Words that complete the one being typed, or that may come next.

import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Engine } from "../../engine/engine";
import { _ } from "../../shell/words";
import { IS_APPLE } from "../keys";
import type { Paper } from "../text/paper";

const CONTEXT = 400; // characters; the engine reads fewer
export const PREDICTION_KEY = IS_APPLE ? "Control" : "Alt"; // on a Mac, Alt and a digit types a sign

export function Predictions({ engine, paper }: { engine: Engine; paper: Paper }) {
  const offer = useSignal({ text: "", begun: "", words: [] as string[] });
  const text = textBeforeCursor(paper);
  const isReady = engine.status.value.phase === "ready";

  useEffect(() => {
    if (!isReady || text === undefined) return;
    engine.ask("predict", { text }).then(
      (answer) => {
        offer.value = { text, ...answer };
      },
      () => {},
    );
  }, [text, isReady]);

  /** What is shown may be a letter behind. It is taken only if it is for the word at the cursor. */
  function take(word: string | undefined) {
    const [now, { text: then, begun }] = [textBeforeCursor(paper), offer.value];
    const more = now?.startsWith(then) ? now.slice(then.length) : undefined;
    if (!word || more === undefined || /[^\p{L}'’]/u.test(more)) return;
    const { state } = paper.view;
    const cursor = state.selection.main.head;
    const from = cursor - begun.length - more.length;
    const insert = `${/[.,;:!?]/.test(state.sliceDoc(from - 1, from)) ? " " : ""}${word} `;
    const changes = { from, to: cursor + +(state.sliceDoc(cursor, cursor + 1) === " "), insert };
    paper.view.dispatch({ changes, selection: { anchor: from + insert.length }, userEvent: "input.complete" });
    paper.view.focus();
  }

  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      const digit = /^Digit([1-5])$/.exec(event.code)?.[1];
      if (!digit || event.altKey === event.ctrlKey || !event.getModifierState(PREDICTION_KEY)) return;
      event.preventDefault();
      take(offer.value.words[+digit - 1]);
    };
    paper.view.dom.addEventListener("keydown", onKey);
    return () => paper.view.dom.removeEventListener("keydown", onKey);
  }, [paper]);

  return (
    <section class="predictions" aria-label={_("Predicted words")}>
      {(text === undefined ? [] : offer.value.words).map((word, place) => (
        <button
          type="button"
          key={word}
          aria-keyshortcuts={`${PREDICTION_KEY}+${place + 1}`}
          onMouseDown={(event) => event.preventDefault()} // or a phone's keyboard would close
          onClick={() => take(word)}
        >
          <small aria-hidden="true">{place + 1}</small>
          {word}
        </button>
      ))}
    </section>
  );
}

/** Nothing inside a word, or with a selection. It starts at a round place, so that typing only lengthens it. */
function textBeforeCursor(paper: Paper): string | undefined {
  const state = paper.state.value;
  const { head, empty } = state.selection.main;
  if (!empty || /[\p{L}\d]/u.test(state.sliceDoc(head, head + 1))) return undefined;
  return state.sliceDoc(Math.max(Math.floor(head / CONTEXT) - 1, 0) * CONTEXT, head);
}
