// The whole page. The bar and the strip are in the same place whatever is between them.

import { Settings as Gear, Lock } from "lucide-preact";
import { useRef } from "preact/hooks";
import { Messages, messages, tell, withdraw } from "../../shell/messages";
import { _ } from "../../shell/words";
import type { Assistant } from "../assistant";
import { isScanning, type View } from "../protocol";
import { Keys } from "./keys";
import { Message } from "./message";
import { Settings } from "./settings";
import { Sheet } from "./sheet";

const HOLD = 2000; // milliseconds

export function Page({ assistant }: { assistant: Assistant }) {
  const [view, { settings }] = [assistant.view.value, assistant.kit.value];
  const classes = ["speak", `is-${view.kind}`, isScanning(settings) && "scanning", view.areas.board && "with-a-board"];
  return (
    <main class={classes.filter(Boolean).join(" ")} data-running={assistant.isRunning.value}>
      <h1 class="unseen">{_("Speak")}</h1>
      <Keys area="bar" view={view} />
      {view.kind === "writing" ? (
        <>
          <Message assistant={assistant} view={view} />
          <Keys area="keys" view={view} />
          <Keys area="slots" view={view} />
          <Keys area="sentence" view={view} />
          <Keys area="board" view={view} />
        </>
      ) : view.form ? (
        <Settings assistant={assistant} view={view} form={view.form} />
      ) : (
        <Sheet view={view} />
      )}
      <Strip assistant={assistant} view={view} />
    </main>
  );
}

/** What the assistant has to say goes before the page's own messages, which wait their turn. */
function Strip({ assistant, view }: { assistant: Assistant; view: View }) {
  const notice = `${view.hint} ${view.notice}`.trim() || starting(assistant);
  const hasRoom = view.kind === "writing" || view.kind === "form";
  const isTelling = notice && !(view.kind === "form" && messages.value.size);
  return (
    <div class={`strip ${isTelling ? "telling" : ""} ${hasRoom ? "" : "bare"}`}>
      <p class="notice" role="status">
        {notice}
      </p>
      <Messages />
      <SettingsKey assistant={assistant} />
    </div>
  );
}

function starting({ engine, isRunning }: Assistant): string {
  const status = engine.status.value;
  if (isRunning.value) return "";
  if (status.phase === "failed") return _("There is no word prediction. {cause}", { cause: _(status.cause) });
  if (status.phase !== "downloading") return _("Word prediction is starting. You can speak already.");
  const share = `${Math.round((100 * status.done) / status.total)}%`;
  const doing = status.isCutOff ? _("Waiting for the network") : _("Getting word prediction");
  return _("{doing}: {share}. You can speak already.", { doing, share });
}

/** Where a stray touch is likely or unwanted, it must be held. */
function SettingsKey({ assistant }: { assistant: Assistant }) {
  const { settings } = assistant.kit.value;
  const mustBeHeld =
    settings.locked || assistant.view.value.isResting || (isScanning(settings) && settings.screen_is_a_switch);
  const timer = useRef<number | undefined>(undefined);
  const open = () => {
    withdraw("gear");
    assistant.tell({ type: "open_settings" });
  };
  const letGo = () => clearTimeout(timer.current);
  const explain = () =>
    assistant.view.peek().kind === "form" ||
    tell("gear", { text: _("Carer: hold that key for two seconds, or press Ctrl+O.") });
  return (
    <button
      type="button"
      class="quiet gear"
      aria-label={mustBeHeld ? _("Settings: hold for two seconds") : _("Settings")}
      aria-disabled={!assistant.isRunning.value}
      onClick={mustBeHeld ? explain : open}
      onPointerDown={() => {
        if (mustBeHeld) timer.current = setTimeout(open, HOLD);
      }}
      onPointerUp={letGo}
      onPointerLeave={letGo}
      onPointerCancel={letGo}
      onContextMenu={(event) => event.preventDefault()}
    >
      {settings.locked ? <Lock /> : <Gear />}
    </button>
  );
}
