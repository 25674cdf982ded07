import { useSignal } from "@preact/signals";
import { Plus } from "lucide-preact";
import { useEffect } from "preact/hooks";
import { Dialog } from "../../shell/controls";
import type { StoredDraft } from "../../shell/store";
import { _ } from "../../shell/words";
import type { Desk } from "../desk";
import { latestFirst } from "../text/claims";

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function DraftsDialog({ desk, onClose }: { desk: Desk; onClose(): void }) {
  const drafts = useSignal<[string, StoredDraft][]>([]);
  const elsewhere = useSignal("");
  useEffect(() => {
    latestFirst(desk.store).then((all) => {
      drafts.value = all;
    });
  }, []);

  async function open(id?: string) {
    if (await desk.openDraft(id)) {
      onClose();
      setTimeout(() => desk.paper.value.view.focus());
    } else {
      elsewhere.value = id ?? "";
    }
  }

  return (
    <Dialog title={_("Drafts")} onClose={onClose}>
      <p class="hint">{_("Each is saved in this browser as you write. To delete one, empty it.")}</p>
      <div class="options drafts">
        {drafts.value.map(([id, { text, changed }]) => (
          <button type="button" key={id} aria-current={id === desk.draft.value.claim.id} onClick={() => open(id)}>
            <span translate={false}>{text.trim().slice(0, 100)}</span>
            <small aria-live="polite">
              {id === elsewhere.value ? _("This is open in another tab.") : WHEN.format(changed)}
            </small>
          </button>
        ))}
      </div>
      <button type="button" class="primary" onClick={() => open()}>
        <Plus />
        {_("New draft")}
      </button>
    </Dialog>
  );
}
