import { useSignal } from "@preact/signals";
import { FileUp, NotebookText, Settings } from "lucide-preact";
import { useRef } from "preact/hooks";
import { Tool } from "../../shell/controls";
import { Messages } from "../../shell/messages";
import { _ } from "../../shell/words";
import type { Desk } from "../desk";
import { KINDS } from "../text/opened-file";
import { DraftsDialog } from "./drafts";
import { Panel } from "./panel";
import { SettingsDialog } from "./settings";
import { Sheet } from "./sheet";

export function Page({ desk }: { desk: Desk }) {
  const dialog = useSignal<"drafts" | "settings" | undefined>(undefined);
  const show = (which?: typeof dialog.value) => () => {
    dialog.value = which;
  };
  const chooser = useRef<HTMLInputElement>(null);
  return (
    <>
      <header>
        <h1 class="brand">
          <img src="../icon-192.png" alt="" />
          spellchan
        </h1>
        <Tool icon={FileUp} name={_("Open a file")} onClick={() => chooser.current?.click()} />
        <Tool icon={NotebookText} name={_("Drafts")} onClick={show("drafts")} />
        <Tool icon={Settings} name={_("Settings")} onClick={show("settings")} />
        <input
          ref={chooser}
          type="file"
          accept={KINDS.join()}
          hidden
          onChange={({ currentTarget }) => {
            desk.openFile([...(currentTarget.files ?? [])]);
            currentTarget.value = ""; // so that the same file can be chosen again
          }}
        />
      </header>
      <main>
        <Messages />
        <Sheet desk={desk} />
        <Panel desk={desk} />
      </main>
      {dialog.value === "drafts" && <DraftsDialog desk={desk} onClose={show()} />}
      {dialog.value === "settings" && <SettingsDialog desk={desk} onClose={show()} />}
    </>
  );
}
