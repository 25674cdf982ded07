// Every screen but those for writing and for the settings.

import { useLayoutEffect, useRef } from "preact/hooks";
import { _ } from "../../shell/words";
import type { View } from "../protocol";
import { Keys } from "./keys";

export function Sheet({ view }: { view: View }) {
  const isLarge = view.kind === "showing" || view.kind === "call";
  const heading = useRef<HTMLHeadingElement>(null);
  // A screen reader's place would be lost with the button that it was on.
  useLayoutEffect(() => {
    if (document.activeElement === document.body) heading.current?.focus();
  }, [view.kind, view.title]);
  return (
    <section class={view.isLit ? "sheet flash" : "sheet"} aria-labelledby="heading">
      <h2 id="heading" ref={heading} tabIndex={-1} class={isLarge || view.kind === "page" ? "unseen" : undefined}>
        {isLarge ? view.text : view.kind === "page" ? _("To read") : view.title}
      </h2>
      {isLarge && <Large text={view.text} isTurned={view.isTurned} />}
      {view.kind === "page" && <Reading view={view} />}
      {view.remark && (
        <p class="remark" role="status">
          {view.remark}
        </p>
      )}
      <Keys area="tiles" view={view} />
      <Keys area="lines" view={view} />
      <Keys area="keys" view={view} />
    </section>
  );
}

/** As large as will fit. */
function Large({ text, isTurned }: { text: string; isTurned: boolean }) {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return undefined;
    const fit = () => {
      let [fits, overflows] = [12, 400];
      while (overflows - fits > 1) {
        const size = (fits + overflows) >> 1;
        element.style.fontSize = `${size}px`;
        if (element.scrollHeight > element.clientHeight || element.scrollWidth > element.clientWidth) overflows = size;
        else fits = size;
      }
      element.style.fontSize = `${fits}px`;
    };
    const observer = new ResizeObserver(fit);
    observer.observe(element);
    return () => observer.disconnect();
  }, [text]);
  return (
    <div ref={box} class={isTurned ? "large turned" : "large"} aria-hidden="true">
      <p>{text}</p>
    </div>
  );
}

/** The assistant sets a name apart from its meaning by spaces. */
function Reading({ view }: { view: View }) {
  const [page, turned] = [useRef<HTMLElement>(null), useRef(view.pagesTurned)];
  useLayoutEffect(() => {
    page.current?.scrollBy(0, 0.85 * page.current.clientHeight * (view.pagesTurned - turned.current));
    turned.current = view.pagesTurned;
  }, [view.pagesTurned]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <article ref={page} class="reading" tabIndex={0}>
      {view.text.split("\n").map((line, place) => {
        const [name, meaning] = line.split(/ {2,}/);
        return <p key={place}>{meaning ? [<b key="name">{name}</b>, meaning] : line}</p>;
      })}
    </article>
  );
}
