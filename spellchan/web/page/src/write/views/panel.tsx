// Beside the text, or under it on a phone: what there is to decide, and what has been changed.

import { ArrowRight, CircleCheck, ShieldCheck, Undo2 } from "lucide-preact";
import { announce } from "../../shell/messages";
import { isShellKept } from "../../shell/offline";
import { Busy, Starting } from "../../shell/starting";
import { _, counted, LANGUAGES } from "../../shell/words";
import type { Desk } from "../desk";
import { focusPanel } from "../keys";
import type { Paper } from "../text/paper";
import { Card } from "./card";

const MOST_LISTED = 300;

export function Panel({ desk }: { desk: Desk }) {
  const status = desk.engine.status.value;
  const isKept = status.phase === "ready" && status.isKept && isShellKept.value;
  return (
    <section class="side" aria-label={_("Spelling")}>
      <div class="panel">
        <Contents desk={desk} />
      </div>
      <div class="footnotes">
        <p id="keys">
          {_("F8 goes to the next marked word, and Esc back to your text.")
            .split(/(F8|Esc)/)
            .map((part, place) => (place % 2 ? <kbd key={part}>{part}</kbd> : part))}
        </p>
        <p>
          <ShieldCheck />
          {_("Your text stays on this device.")}
          {isKept && ` ${_("Works offline.")}`}
        </p>
      </div>
    </section>
  );
}

function Contents({ desk }: { desk: Desk }) {
  const paper = desk.paper.value;
  const { current } = paper.marks.value;
  if (desk.engine.status.value.phase !== "ready") return <Starting engine={desk.engine} />;
  if (desk.doing.value) return <Busy doing={desk.doing.value} />;
  if (paper.refusal.value) return <p role="alert">{paper.refusal.value}.</p>;
  if (current) return <Card key={`${current.start} ${current.word}`} desk={desk} doubt={current} />;
  if (!paper.isChecked.value) return <Busy doing={_("Checking")} />;
  return (
    <>
      {paper.isForeign.value ? <PassedOver /> : <Summary paper={paper} />}
      <Corrections paper={paper} />
    </>
  );
}

function Summary({ paper }: { paper: Paper }) {
  const { open } = paper.marks.value;
  const sure = open.filter((doubt) => doubt.sure).length;
  const isEmpty = !paper.state.value.doc.length;

  function fixSure() {
    const words = counted(paper.fixSure(), "{count} word", "{count} words");
    announce(_("Changed {words}. The changes are listed after the buttons.", { words }));
    focusPanel();
  }

  function goThrough() {
    paper.show(open[0]);
    focusPanel();
  }

  return (
    <div class="summary">
      <h2 tabIndex={-1} aria-live="polite">
        {!open.length && !isEmpty && <CircleCheck />}
        {open.length
          ? counted(open.length, "{count} word to look at", "{count} words to look at")
          : isEmpty
            ? _("Ready")
            : _("Nothing to look at")}
      </h2>
      {open.length ? (
        <>
          <p class="legend">
            <span hidden={!sure}>
              {sure} <span class="sure">{_("sure")}</span>
            </span>
            <span hidden={sure === open.length}>
              {open.length - sure} <span class="unsure">{_("unsure")}</span>
            </span>
          </p>
          <div class="actions">
            {sure > 0 && (
              <button type="button" class="primary" onClick={fixSure}>
                {_("Fix the sure ones")}
              </button>
            )}
            <button type="button" class={sure ? "" : "primary"} onClick={goThrough}>
              {open.length > 1 ? _("Go through them") : _("Look at it")}
            </button>
          </div>
        </>
      ) : (
        <p class="hint">
          {isEmpty
            ? _("Words that may be wrong are underlined as you write.")
            : _("It can miss things. Hearing it read aloud may help.")}
        </p>
      )}
    </div>
  );
}

function PassedOver() {
  const languages = Object.values(LANGUAGES).join(", ");
  return (
    <div class="summary">
      <h2 tabIndex={-1} aria-live="polite">
        {_("Not checked")}
      </h2>
      <p class="hint">
        {_("This seems to be in another language. Choose the language in Settings: {languages}.", { languages })}
      </p>
    </div>
  );
}

function Corrections({ paper }: { paper: Paper }) {
  const { corrections } = paper.marks.value;
  if (!corrections.length) return null;
  return (
    <div class="corrections">
      <h3>{counted(corrections.length, "{count} word changed", "{count} words changed")}</h3>
      <ul translate={false}>
        {corrections.slice(0, MOST_LISTED).map((each) => (
          <li key={each.start}>
            <span>
              <del>{each.was}</del> <ArrowRight /> <span class="unseen">{_("to")}</span> <ins>{each.word}</ins>
            </span>
            <button
              type="button"
              class="quiet"
              aria-label={_("Put back {word}", { word: each.was })}
              title={_("Put it back")}
              onClick={() => {
                paper.putBack(each);
                announce(_("Put back {word}.", { word: each.was }));
                focusPanel();
              }}
            >
              <Undo2 />
            </button>
          </li>
        ))}
      </ul>
      {corrections.length > MOST_LISTED && <p class="hint">{_("The rest are highlighted in the text.")}</p>}
    </div>
  );
}
