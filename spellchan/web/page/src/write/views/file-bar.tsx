import { useSignal } from "@preact/signals";
import { Download, FileText, X } from "lucide-preact";
import { Dialog } from "../../shell/controls";
import { _, counted } from "../../shell/words";
import type { Desk } from "../desk";
import type { OpenedFile } from "../text/opened-file";

export function FileBar({ desk, file }: { desk: Desk; file: OpenedFile }) {
  const isAsking = useSignal(false);
  const ask = (is: boolean) => () => {
    isAsking.value = is;
  };
  const download = (tracked: boolean) => () => {
    isAsking.value = false;
    desk.download(file, tracked);
  };
  const { open, corrections } = file.marks.value;
  return (
    <div class="file-bar">
      <FileText />
      <h2>{file.file.name}</h2>
      <button type="button" onClick={file.canTrack ? ask(true) : download(false)}>
        <Download />
        {_("Download")}
      </button>
      <button
        type="button"
        class="quiet"
        aria-label={_("Close the file")}
        title={_("Close the file")}
        onClick={() => desk.closeFile()}
      >
        <X />
      </button>
      {isAsking.value && (
        <Dialog title={_("Download")} onClose={ask(false)}>
          <p>
            {_("You have made {corrections}, and left {words} undecided.", {
              corrections: counted(corrections.length, "{count} correction", "{count} corrections"),
              words: counted(open.length, "{count} word", "{count} words"),
            })}
          </p>
          <div class="options">
            <button type="button" onClick={download(true)}>
              {_("With tracked changes and comments")}
              <small>{_("Accept or reject each change in your word processor. Undecided words get a comment.")}</small>
            </button>
            <button type="button" onClick={download(false)}>
              {_("As a finished copy")}
              <small>{_("The corrections are made, and nothing shows where.")}</small>
            </button>
          </div>
        </Dialog>
      )}
    </div>
  );
}
