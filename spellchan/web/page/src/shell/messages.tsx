// What a page has to tell: messages that stay until they are closed, and words for a screen reader alone.

import { signal } from "@preact/signals";
import { Info, TriangleAlert, X } from "lucide-preact";
import { _ } from "./words";

/** Words that are only `marked` follow a change of language. */
interface Message {
  text: string;
  isProblem?: boolean;
  action?: { name: string; run(): void };
}

export const messages = signal(new Map<string, Message>());
const announcement = signal({ text: "", count: 0 });

/** It takes the place of any other on its topic. */
export function tell(topic: string, message: Message): void {
  messages.value = new Map(messages.peek()).set(topic, message);
}

export function warn(topic: string, text: string): void {
  tell(topic, { text, isProblem: true });
}

export function withdraw(topic: string): void {
  if (messages.peek().has(topic)) messages.value = new Map([...messages.peek()].filter(([each]) => each !== topic));
}

export function announce(text: string): void {
  announcement.value = { text, count: announcement.peek().count + 1 };
}

export function Messages() {
  return (
    <div class="messages" aria-live="polite">
      {[...messages.value].map(([topic, { text, isProblem, action }]) => (
        <div key={topic} class={isProblem ? "message problem" : "message"} role={isProblem ? "alert" : undefined}>
          {isProblem ? <TriangleAlert /> : <Info />}
          <p>{_(text)}</p>
          {action && (
            <button type="button" class="action" onClick={action.run}>
              {_(action.name)}
            </button>
          )}
          <button type="button" class="quiet" aria-label={_("Close this message")} onClick={() => withdraw(topic)}>
            <X />
          </button>
        </div>
      ))}
      <span class="unseen" key={announcement.value.count}>
        {announcement.value.text}
      </span>
    </div>
  );
}
