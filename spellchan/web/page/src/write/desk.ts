// What lies open on the page: a draft always, and perhaps a file on top of it.

import { computed, type Signal, signal } from "@preact/signals";
import { type Engine, Refusal } from "../engine/engine";
import { announce, tell, warn, withdraw } from "../shell/messages";
import type { Preferences } from "../shell/preferences";
import { save } from "../shell/site";
import type { Store } from "../shell/store";
import { _ } from "../shell/words";
import { Claim } from "./text/claims";
import { Draft } from "./text/draft";
import { OpenedFile } from "./text/opened-file";

export class Desk {
  readonly draft: Signal<Draft>;
  readonly file = signal<OpenedFile | undefined>(undefined);
  readonly paper = computed(() => this.file.value ?? this.draft.value);
  /** What is being done to a file. */
  readonly doing = signal("");

  constructor(
    readonly engine: Engine,
    readonly store: Store,
    readonly preferences: Preferences,
    claim: Claim,
  ) {
    this.draft = signal(new Draft(engine, preferences, claim));
  }

  get hasUnsavedWork(): boolean {
    return !this.draft.value.isSaved || Boolean(this.file.value?.hasUnsavedWork);
  }

  /** With no id, a new one. It returns false if another tab has that draft. */
  async openDraft(id?: string): Promise<boolean> {
    const old = this.draft.value;
    if (!this.closeFile() || id === old.claim.id) return true;
    if (!old.isSaved && !confirm(_("This text could not be saved. Leave it anyway?"))) return true;
    const claim = await (id ? Claim.of(this.store, id) : Claim.blank(this.store));
    if (!claim) return false;
    this.draft.value = new Draft(this.engine, this.preferences, claim);
    old.close();
    return true;
  }

  async openFile([chosen, another]: File[]): Promise<void> {
    if (!chosen) return;
    if (another || this.doing.value) return warn("file", _("Open one file at a time."));
    await this.attempt(_("Reading {name}", { name: chosen.name }), async () => {
      const file = await OpenedFile.open(this.engine, this.preferences, chosen);
      if (!this.closeFile()) return file.close();
      this.file.value = file;
      if (file.remark) tell("file", { text: `${chosen.name}: ${worded(file.remark)}` });
    });
  }

  /** It returns false if the user would rather not. */
  closeFile(): boolean {
    const file = this.file.value;
    if (
      file?.hasUnsavedWork &&
      !confirm(_("Your corrections to {name} are not downloaded. Close it anyway?", { name: file.file.name }))
    ) {
      return false;
    }
    this.file.value = undefined;
    file?.close();
    withdraw("file");
    return true;
  }

  async download(file: OpenedFile, tracked: boolean): Promise<void> {
    await this.attempt(_("Preparing the download"), async () => {
      const result = await file.corrected(tracked);
      save(result);
      tell("file", { text: _("Your browser is saving “{name}”. The original is as it was.", { name: result.name }) });
    });
  }

  private async attempt(doing: string, work: () => Promise<void>): Promise<void> {
    withdraw("file");
    announce(doing);
    this.doing.value = doing;
    try {
      await work();
    } catch (error) {
      warn(
        "file",
        error instanceof Refusal
          ? `${plain(error.message)}.`
          : _("{doing} failed. {why}", { doing, why: (error as Error).message }),
      );
    }
    this.doing.value = "";
  }
}

/** The command names the fault in a damaged file, such as "not a zip file", which would only puzzle a writer. */
function plain(refusal: string): string {
  return refusal.replace(/(not what its name says): .*/s, "$1. Try saving it again from your word processor");
}

/** The engine's remarks come in English, as clauses. */
function worded(remark: string): string {
  const clauses = remark.split("; ").map((clause) => _(clause));
  const choice = remark.includes("passed over") ? ` ${_("You can choose another language in Settings.")}` : "";
  return `${clauses.join("; ")}.${choice}`;
}
