import { effect } from "@preact/signals";
import { render } from "preact";
import { Engine } from "../engine/engine";
import { keepOffline } from "../shell/offline";
import { reportOn } from "../shell/starting";
import { _, language } from "../shell/words";
import { Assistant } from "./assistant";
import { followKeys, followPointers } from "./input";
import { Shelf } from "./shelf";
import { prepareSound } from "./sound/audio";
import { remindTheCarer, stayAwake } from "./upkeep";
import { Page } from "./views/page";
import "./speak.css";

const engine = new Engine("speak");
const assistant = new Assistant(engine, await Shelf.open(new URLSearchParams(location.search).has("private")));

effect(() => {
  document.documentElement.dataset.theme = assistant.kit.value.settings.theme;
  document.title = _("Speak · spellchan");
});
document.getElementById("unstarted")?.remove();
render(<Page assistant={assistant} />, document.body);
followPointers(assistant);
followKeys(assistant);
prepareSound();

// Only now, so that nothing delays the bar.
engine.startIn(language.value);
reportOn(engine, () => assistant.goBack());
keepOffline(true);
stayAwake();
remindTheCarer(assistant);
