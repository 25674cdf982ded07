// The controls that every page has.

import { type LucideIcon, X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { _ } from "./words";

/** On a narrow screen only its icon shows. When it is off it can still hold the focus, which is then not lost. */
export function Tool(props: { icon: LucideIcon; name: string; isOff?: boolean; onClick(): void }) {
  const { icon: Icon, name, isOff, onClick } = props;
  return (
    <button type="button" class="quiet tool" title={name} aria-disabled={isOff} onClick={() => isOff || onClick()}>
      <Icon />
      <span>{name}</span>
    </button>
  );
}

/** It is open for as long as it is drawn. */
export function Dialog(props: { title: string; onClose(): void; children: ComponentChildren }) {
  const [dialog, title] = [useRef<HTMLDialogElement>(null), useId()];
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    return () => element?.close(); // which gives the focus back
  }, []);
  return (
    <dialog ref={dialog} aria-labelledby={title} onClose={props.onClose}>
      <div class="title">
        <h2 id={title}>{props.title}</h2>
        <button type="button" class="quiet" aria-label={_("Close")} onClick={props.onClose}>
          <X />
        </button>
      </div>
      {props.children}
    </dialog>
  );
}

export function Switch(props: { name: string; note?: string; isOn: boolean; onChange(isOn: boolean): void }) {
  return (
    <label class="switch">
      <span>
        {props.name}
        {props.note && <small>{props.note}</small>}
      </span>
      <input type="checkbox" checked={props.isOn} onChange={(event) => props.onChange(event.currentTarget.checked)} />
    </label>
  );
}

export function Choice<Value extends string>(props: {
  name: string;
  options: Record<Value, string>;
  value: Value;
  onChange(value: Value): void;
}) {
  const group = useId();
  return (
    <fieldset class="choice">
      <legend>{props.name}</legend>
      {(Object.keys(props.options) as Value[]).map((value) => (
        <label key={value}>
          <input type="radio" name={group} checked={value === props.value} onChange={() => props.onChange(value)} />
          {props.options[value]}
        </label>
      ))}
    </fieldset>
  );
}
