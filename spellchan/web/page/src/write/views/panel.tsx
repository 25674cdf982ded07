// Beside the text, or under it on a phone: what there is to decide, and what has been changed.

import { ArrowRight, CircleCheck, ShieldCheck, Undo2 } from "lucide-preact";
import { announce } from "../../shell/messages";
import { isShellKept } from "../../shell/offline";
import { counted } from "../../shell/site";
import { Busy, Starting } from "../../shell/starting";
import type { Desk } from "../desk";
import { focusPanel } from "../keys";
import type { Paper } from "../text/paper";
import { Card } from "./card";

const MOST_LISTED = 300;

export function Panel({ desk }: { desk: Desk }) {
  const status = desk.engine.status.value;
  const isKept = status.phase === "ready" && status.isKept && isShellKept.value;
  return (
    <section class="side" aria-label="Spelling">
      <div class="panel">
        <Contents desk={desk} />
      </div>
      <div class="footnotes">
        <p id="keys">
          <kbd>F8</kbd> goes to the next marked word, and <kbd>Esc</kbd> back to your text.
        </p>
        <p>
          <ShieldCheck />
          Your text stays on this device.{isKept && " Works offline."}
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
  if (!paper.isChecked.value) return <Busy doing="Checking" />;
  return (
    <>
      <Summary paper={paper} />
      <Corrections paper={paper} />
    </>
  );
}

function Summary({ paper }: { paper: Paper }) {
  const { open } = paper.marks.value;
  const sure = open.filter((doubt) => doubt.sure).length;
  const isEmpty = !paper.state.value.doc.length;

  function fixSure() {
    announce(`Changed ${counted(paper.fixSure(), "word")}. The changes are listed after the buttons.`);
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
        {open.length ? `${counted(open.length, "word")} to look at` : isEmpty ? "Ready" : "Nothing to look at"}
      </h2>
      {open.length ? (
        <>
          <p class="legend">
            <span hidden={!sure}>
              {sure} <span class="sure">sure</span>
            </span>
            <span hidden={sure === open.length}>
              {open.length - sure} <span class="unsure">unsure</span>
            </span>
          </p>
          <div class="actions">
            {sure > 0 && (
              <button type="button" class="primary" onClick={fixSure}>
                Fix the sure ones
              </button>
            )}
            <button type="button" class={sure ? "" : "primary"} onClick={goThrough}>
              {open.length > 1 ? "Go through them" : "Look at it"}
            </button>
          </div>
        </>
      ) : (
        <p class="hint">
          {isEmpty
            ? "Words that may be wrong are underlined as you write."
            : "It can miss things. Hearing it read aloud may help."}
        </p>
      )}
    </div>
  );
}

function Corrections({ paper }: { paper: Paper }) {
  const { corrections } = paper.marks.value;
  if (!corrections.length) return null;
  return (
    <div class="corrections">
      <h3>{counted(corrections.length, "word")} changed</h3>
      <ul translate={false}>
        {corrections.slice(0, MOST_LISTED).map((each) => (
          <li key={each.start}>
            <span>
              <del>{each.was}</del> <ArrowRight /> <span class="unseen">to</span> <ins>{each.word}</ins>
            </span>
            <button
              type="button"
              class="quiet"
              aria-label={`Put back ${each.was}`}
              title="Put it back"
              onClick={() => {
                paper.putBack(each);
                announce(`Put back ${each.was}.`);
                focusPanel();
              }}
            >
              <Undo2 />
            </button>
          </li>
        ))}
      </ul>
      {corrections.length > MOST_LISTED && <p class="hint">The rest are highlighted in the text.</p>}
    </div>
  );
}
