// The message being written. With the device's own keyboard, a real text field lies over the drawing of it.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { _ } from "../../shell/words";
import type { Assistant } from "../assistant";
import type { Input, Span, View } from "../protocol";
import { needsATap } from "../sound/audio";

export function Message({ assistant, view }: { assistant: Assistant; view: View }) {
  const hasAField = assistant.kit.value.settings.scanning === "off";
  const drawing = useRef<HTMLDivElement>(null);
  const unanswered = assistant.waiting.value.map(({ letter }) => letter).join("");
  useLayoutEffect(() => {
    const follow = () => drawing.current?.querySelector(".caret")?.scrollIntoView({ block: "nearest" });
    follow();
    addEventListener("resize", follow);
    return () => removeEventListener("resize", follow);
  }, [view.text, `${view.selection}`]);

  function placeCursor({ clientX, clientY }: MouseEvent): void {
    const found = document.caretPositionFromPoint?.(clientX, clientY);
    const old = found ? undefined : document.caretRangeFromPoint?.(clientX, clientY);
    const [node, within] = found ? [found.offsetNode, found.offset] : [old?.startContainer, old?.startOffset ?? 0];
    const start = node?.nodeType === Node.TEXT_NODE ? node.parentElement?.dataset.start : undefined;
    assistant.take({ type: "place_cursor", offset: start === undefined ? view.text.length : Number(start) + within });
  }

  // With a way of typing that is prone to stray clicks, this is the place where they do nothing.
  const isNeutral = assistant.kit.value.settings.dwell_time > 0;
  return (
    <section class="paper" aria-label={_("Message")}>
      {needsATap.value && (
        <p class="needs-a-tap" role="alert">
          {_("Tap anywhere once to turn the sound on")}
        </p>
      )}
      {view.title !== _("Message") && <h2>{view.title}</h2>}
      <div class="scroll">
        {/* biome-ignore lint: a text field would open the device's keyboard, and the keys Left and Right do the same */}
        <div
          ref={drawing}
          class="text"
          {...(hasAField
            ? { "aria-hidden": true }
            : {
                role: "textbox",
                "aria-readonly": true,
                "aria-multiline": true,
                "aria-label": view.title,
                tabIndex: 0,
              })}
          onClick={isNeutral ? undefined : placeCursor}
        >
          {pieces(view, unanswered)}
        </div>
        {hasAField && <Field assistant={assistant} view={view} />}
      </div>
    </section>
  );
}

function pieces({ text, selection, doubtful, corrected }: View, unanswered: string): ComponentChildren[] {
  const selected: Span = [Math.min(...selection), Math.max(...selection)];
  const kinds = Object.entries({ doubtful, corrected, selected: [selected] });
  const cuts = [...new Set([0, text.length, ...kinds.flatMap(([, spans]) => spans.flat())])].sort((a, b) => a - b);
  return cuts.flatMap((start, place) => {
    const names = kinds.filter(([, spans]) => spans.some(([from, to]) => from <= start && start < to));
    return [
      start === selected[1] && [unanswered, <span key="caret" class="caret" />],
      <span key={place} class={names.map(([name]) => name).join(" ")} data-start={start}>
        {text.slice(start, cuts[place + 1] ?? start)}
      </span>,
    ];
  });
}

/** What is typed or deleted at the cursor is passed on as a key, so that the assistant's spacing and corrections apply. */
function Field({ assistant, view }: { assistant: Assistant; view: View }) {
  const field = useRef<HTMLTextAreaElement>(null);
  const last = useRef("");
  const isSettled = assistant.waiting.value.length === 0;
  const selection: Span = [Math.min(...view.selection), Math.max(...view.selection)];

  useLayoutEffect(() => field.current?.focus(), []);
  useLayoutEffect(() => {
    const element = field.current;
    if (!element || !isSettled) return;
    if (element.value !== view.text) element.value = view.text;
    if (`${[element.selectionStart, element.selectionEnd]}` !== `${selection}`) element.setSelectionRange(...selection);
    last.current = view.text;
  }, [view.text, `${selection}`, isSettled]);

  function passOn(element: HTMLTextAreaElement, isNewText: boolean): void {
    const { value: text, selectionStart: start, selectionEnd: end } = element;
    const [old, isRunning] = [last.current, assistant.isRunning.peek()];
    const growth = text.length - old.length;
    const edit: Input = { type: "edit", text, selection: [start, end] };
    const added = text.slice(end - growth, end);
    const press = (key: string, character = "") => assistant.take({ type: "press", key, character });
    const wasAtTheCursor =
      (isRunning || end === text.length) && (!isSettled || `${selection}` === `${[end - growth, end - growth]}`);
    last.current = text;
    if (!isNewText) {
      if (isSettled && isRunning && `${[start, end]}` !== `${selection}`) assistant.take(edit);
    } else if (wasAtTheCursor && added && text.slice(0, end - growth) + text.slice(end) === old) {
      if (added === "\n") press("enter");
      else if ([...added].length === 1) press(added === " " ? "space" : added.toLowerCase(), added);
      else assistant.take({ type: "paste", text: added });
    } else if (wasAtTheCursor && growth === -1 && old.slice(0, end) + old.slice(end + 1) === text) press("backspace");
    else assistant.take(edit);
  }

  useLayoutEffect(() => {
    const moved = () => field.current && document.activeElement === field.current && passOn(field.current, false);
    document.addEventListener("selectionchange", moved);
    return () => document.removeEventListener("selectionchange", moved);
  });
  // The browser's own spelling check may send the text away.
  const quiet = { spellcheck: false, autocomplete: "off", autocorrect: false } as object;
  return (
    <textarea
      ref={field}
      class="text"
      aria-label={view.title}
      {...quiet}
      onInput={(event) => passOn(event.currentTarget, true)}
    />
  );
}
