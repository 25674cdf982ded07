// One doubt: why it is one, what may have been meant, and what can be done.

import { useSignal } from "@preact/signals";
import { ChevronLeft, ChevronRight, Volume2, X } from "lucide-preact";
import { useEffect } from "preact/hooks";
import type { Doubt } from "../../engine/calls";
import { announce } from "../../shell/messages";
import { speak } from "../../shell/speech";
import { _ } from "../../shell/words";
import type { Desk } from "../desk";
import { focusPanel } from "../keys";
import type { Paper } from "../text/paper";

const AROUND = 36; // characters

export function Card({ desk, doubt }: { desk: Desk; doubt: Doubt }) {
  const paper = desk.paper.value;
  const { open } = paper.marks.value;
  const { word, suggestions, reason, sure } = doubt;
  const notes = useSignal(new Map<string, string>());
  useEffect(() => {
    desk.engine.ask("notes", { word, suggestions }).then(
      (answer) => {
        notes.value = new Map(Object.entries(answer));
      },
      () => {},
    );
  }, [suggestions.join()]);

  // Only now, since on a phone the card takes room from the text.
  useEffect(() => paper.reveal(doubt), []);

  /** The card is then another, or none, so the focus needs a new place. */
  const then = (act: () => void, news?: string) => () => {
    act();
    if (news) announce(news);
    focusPanel();
  };
  const accept = (text: string) =>
    then(() => paper.accept(doubt, text), _("Changed {word} to {text}.", { word, text }));
  const hear = (text: string) => {
    const note = notes.value.get(text);
    speak(note ? `${text}: ${note}` : text, desk.preferences.dialect.value);
  };
  const [before, after] = contextOf(doubt, paper);

  return (
    <fieldset class="card" aria-labelledby="doubted reason" aria-describedby="context">
      <div class="title">
        <h2 id="reason" tabIndex={-1}>
          {_(reason) || _("check this word")} <small>{sure ? _("sure") : _("unsure")}</small>
        </h2>
        <button
          type="button"
          class="quiet"
          aria-label={_("Back to the overview")}
          onClick={then(() => paper.show(undefined))}
        >
          <X />
        </button>
      </div>
      <p id="context" translate={false}>
        {before}
        <b id="doubted" class={sure ? "sure" : "unsure"}>
          {word}
        </b>
        {after}
      </p>
      {suggestions.length ? (
        <ul translate={false}>
          {suggestions.map((text) => (
            <li key={text}>
              <button type="button" class="suggestion" onClick={accept(text)}>
                <span>{text}</span> <small>{notes.value.get(text)}</small>
              </button>
              <button
                type="button"
                class="quiet"
                aria-label={_("Hear {text}", { text })}
                title={_("Hear it")}
                onClick={() => hear(text)}
              >
                <Volume2 />
              </button>
            </li>
          ))}
        </ul>
      ) : (
        <p class="hint">{_("There is no suggestion for this one.")}</p>
      )}
      {desk.file.value && <OwnSpelling word={word} onChosen={(text) => accept(text)()} />}
      <div class="actions">
        <button type="button" onClick={then(() => paper.ignore(doubt), _("Ignored {word}.", { word }))}>
          {_("Ignore")}
        </button>
        {!/\s/.test(word) && (
          <button
            type="button"
            onClick={then(() => paper.addToMyWords(doubt), _("Added {word} to your words.", { word }))}
          >
            {_("Add to my words")}
          </button>
        )}
      </div>
      <div class="steps">
        <button type="button" class="quiet" aria-label={_("Previous word")} onClick={then(() => paper.step(-1))}>
          <ChevronLeft />
        </button>
        {_("{place} of {count}", { place: open.indexOf(doubt) + 1, count: open.length })}
        <button type="button" class="quiet" aria-label={_("Next word")} onClick={then(() => paper.step(1))}>
          <ChevronRight />
        </button>
      </div>
    </fieldset>
  );
}

/** A file's text cannot be typed in, so this is the way to a word that is not suggested. */
function OwnSpelling({ word, onChosen }: { word: string; onChosen(text: string): void }) {
  const typed = useSignal("");
  const text = typed.value.replace(/[\s\p{Cc}]+/gu, " ").trim();
  return (
    <form
      class="own"
      onSubmit={(event) => {
        event.preventDefault();
        if (text && text !== word) onChosen(text);
      }}
    >
      <input
        type="text"
        aria-label={_("Another spelling")}
        placeholder={_("Another spelling")}
        spellcheck={false}
        autocapitalize="off"
        autocomplete="off"
        onInput={(event) => {
          typed.value = event.currentTarget.value;
        }}
      />
      <button type="submit" aria-disabled={!text}>
        {_("Use")}
      </button>
    </form>
  );
}

/** Whole words on each side, within its paragraph. */
function contextOf({ start, end }: Doubt, paper: Paper): [string, string] {
  const { doc } = paper.state.value;
  const [first, last] = [doc.lineAt(start).from, doc.lineAt(end).to];
  const before = doc.sliceString(Math.max(first, start - AROUND), start);
  const after = doc.sliceString(end, Math.min(last, end + AROUND));
  return [
    start - AROUND > first ? before.replace(/^\S*\s?/, "…") : before,
    end + AROUND < last ? after.replace(/\s?\S*$/, "…") : after,
  ];
}
