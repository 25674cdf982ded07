import { useSignal } from "@preact/signals";
import { Download, FileText, X } from "lucide-preact";
import { Dialog } from "../../shell/controls";
import { counted } from "../../shell/site";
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
        Download
      </button>
      <button
        type="button"
        class="quiet"
        aria-label="Close the file"
        title="Close the file"
        onClick={() => desk.closeFile()}
      >
        <X />
      </button>
      {isAsking.value && (
        <Dialog title="Download" onClose={ask(false)}>
          <p>
            You have made {counted(corrections.length, "correction")}, and left {counted(open.length, "word")}{" "}
            undecided.
          </p>
          <div class="options">
            <button type="button" onClick={download(true)}>
              With tracked changes and comments
              <small>Accept or reject each change in your word processor. Undecided words get a comment.</small>
            </button>
            <button type="button" onClick={download(false)}>
              As a finished copy
              <small>The corrections are made, and nothing shows where.</small>
            </button>
          </div>
        </Dialog>
      )}
    </div>
  );
}
