// What the cards for backups and recordings share.

import { useSignal } from "@preact/signals";
import { useRef } from "preact/hooks";

/** It runs one task at a time, and has a line that says how that went. */
export function useChore() {
  const [words, isBusy] = [useSignal(""), useSignal(false)];
  async function run(doing: string, task: () => Promise<string>): Promise<void> {
    if (isBusy.value) return;
    [words.value, isBusy.value] = [doing, true];
    words.value = await task().catch((error: Error) => error.message);
    isBusy.value = false;
  }
  return {
    run,
    words,
    line: (
      <p class="outcome" role="status">
        {words.value}
      </p>
    ),
  };
}

export function FileButton(props: { name: string; accept: string; isMany?: boolean; take(files: File[]): void }) {
  const input = useRef<HTMLInputElement>(null);
  function take(element: HTMLInputElement): void {
    const files = [...(element.files ?? [])];
    element.value = ""; // so that the same file can be chosen again
    if (files.length > 0) props.take(files);
  }
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        {props.name}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        accept={props.accept}
        multiple={props.isMany}
        onChange={(event) => take(event.currentTarget)}
      />
    </>
  );
}
