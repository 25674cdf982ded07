import { render } from "preact";
import { Engine } from "../engine/engine";
import { keepOffline } from "../shell/offline";
import { Preferences } from "../shell/preferences";
import { reportOn } from "../shell/starting";
import { Store } from "../shell/store";
import { _, language, linkedLanguage } from "../shell/words";
import { Desk } from "./desk";
import { onKey } from "./keys";
import { Claim } from "./text/claims";
import { Page } from "./views/page";
import "./write.css";

const engine = new Engine("write");
const store = await Store.forWriting();
const [preferences, claim] = await Promise.all([Preferences.from(store), Claim.first(store)]);
const linked = linkedLanguage();
if (linked) {
  preferences.set("language", linked);
  history.replaceState(null, "", location.pathname); // or a reload would undo a later choice
}
engine.startIn(language.value);
language.subscribe((chosen) => {
  if (chosen !== engine.language) engine.startIn(chosen);
  document.title = _("Write · spellchan");
});
const desk = new Desk(engine, store, preferences, claim);

document.getElementById("unstarted")?.remove();
render(<Page desk={desk} />, document.body);
reportOn(engine, () => preferences.set("language", engine.language));
keepOffline();

const warnOfLoss = (event: Event) => desk.hasUnsavedWork && event.preventDefault();
addEventListener("beforeunload", warnOfLoss);
addEventListener("erased", () => removeEventListener("beforeunload", warnOfLoss));
addEventListener("keydown", (event) => onKey(event, desk.paper.value));

// Before the editor sees it, which would paste a file's bytes as text.
addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(), true);
addEventListener(
  "drop",
  (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    desk.openFile([...event.dataTransfer.files]);
  },
  true,
);
