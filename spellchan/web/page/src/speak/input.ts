// Passing on what fingers, pointers, keys and switches do. What they choose is for the assistant to say.

import { effect } from "@preact/signals";
import type { Assistant } from "./assistant";
import { cellAt, isScanning, type Place } from "./protocol";

const ITS_CLICK = 700; // milliseconds after a touch, in which a click is only the browser's copy of it
const MODIFIERS = ["Shift", "Control", "Alt", "AltGraph", "Meta", "CapsLock", "Dead", "Process", "Unidentified"];

function placeOf(target: EventTarget | null): Place | null {
  const place = target instanceof Element && target.closest<HTMLElement>("[data-place]")?.dataset.place;
  return place ? JSON.parse(place) : null;
}

export function followPointers(assistant: Assistant): void {
  const fingers = new Map<number, string>();
  let [touched, pointed, layout] = [Number.NEGATIVE_INFINITY, "", ""];
  let pointer: { clientX: number; clientY: number } | undefined;
  const under = (at: typeof pointer) => (at ? placeOf(document.elementFromPoint(at.clientX, at.clientY)) : null);

  function point(type: "point" | "come_under"): void {
    const place = under(pointer);
    // The bar never moves, so a gaze on it was aimed, and must go on counting when the engine takes over.
    const isAimed = place?.[0] === "bar" && cellAt(assistant.view.peek(), place)?.does !== "rest";
    if (`${place}` !== pointed || type === "come_under") assistant.take({ type: isAimed ? "point" : type, place });
    pointed = `${place}`;
  }

  function finger(type: "land" | "slide" | "lift" | "cancel", event: PointerEvent): void {
    const [place, { pointerId }] = [under(event), event];
    if (type !== "land" && (!fingers.has(pointerId) || (type === "slide" && fingers.get(pointerId) === `${place}`)))
      return;
    if (type === "land" || type === "slide") fingers.set(pointerId, `${place}`);
    else fingers.delete(pointerId);
    assistant.take({ type, finger: pointerId, place });
  }

  addEventListener("pointerdown", (event) => {
    const [view, place] = [assistant.view.peek(), placeOf(event.target)];
    const isAnAnswer = view.kind === "guide" && view.scanned.length === 0 && cellAt(view, place)?.does;
    const isForACarer = event.target instanceof Element && event.target.closest(".gear, .messages button");
    if (view.tapIsASwitch && !isForACarer && !isAnAnswer) {
      assistant.take({ type: "tap", isLeft: event.clientX < innerWidth / 2 });
    } else if (place && event.pointerType !== "mouse" && event.width + event.height > 0) {
      finger("land", event); // a screen reader's touch has no size, and its click follows
    } else {
      touched = Number.NEGATIVE_INFINITY;
      return;
    }
    touched = Number.POSITIVE_INFINITY;
  });
  for (const [name, type] of [
    ["pointerup", "lift"],
    ["pointercancel", "cancel"],
  ] as const) {
    addEventListener(name, (event) => {
      touched = Math.min(touched, event.timeStamp);
      finger(type, event);
    });
  }
  addEventListener("pointermove", (event) => {
    finger("slide", event);
    if (event.pointerType === "touch") return;
    pointer = event;
    point("point");
  });
  document.documentElement.addEventListener("pointerleave", () => {
    pointer = undefined;
    point("point");
  });
  // A touch's click may land on a control that the touch has only just brought up.
  addEventListener(
    "click",
    (event) => {
      const place = placeOf(event.target);
      if (event.detail > 0 && event.timeStamp - touched < ITS_CLICK) {
        event.preventDefault();
        event.stopPropagation();
      } else if (place) assistant.take({ type: "click", place });
    },
    true,
  );
  // The device's keyboard would close if a key took the focus, and a long touch would open a menu.
  for (const name of ["mousedown", "contextmenu"]) {
    addEventListener(name, (event) => placeOf(event.target) && event.preventDefault());
  }
  effect(() => {
    const { kind, areas } = assistant.view.value;
    const shapes = Object.entries(areas).map(([area, rows]) => `${area}${rows.map((row) => row.length)}`);
    const now = `${kind} ${shapes.sort()} ${assistant.isRunning.value}`;
    if (pointer && now !== layout) setTimeout(point, 0, "come_under"); // once it has been drawn
    layout = now;
  });
}

export function followKeys(assistant: Assistant): void {
  addEventListener("keydown", (event) => {
    if (MODIFIERS.includes(event.key) || event.isComposing) return;
    const [view, { settings, keys }] = [assistant.view.peek(), assistant.kit.peek()];
    const { key, character } = named(event);
    const focused = event.target instanceof Element ? event.target : document.body;
    const isPlain = !/^(ctrl|alt)\+/.test(key) && key !== "escape";
    const isNamed = [settings.select_key, settings.step_key].includes(key);
    const isItsSwitch = view.takesTyping
      ? view.kind === "form" && isNamed && !focused.matches("input[type=text], input:not([type])")
      : settings.scanning === "one-switch" || isNamed;
    if (isScanning(settings) && isPlain && isItsSwitch) {
      event.preventDefault();
      if (!event.repeat) assistant.take({ type: "switch", key });
      return;
    }
    const isSettingUp = view.kind === "guide" && view.tapIsASwitch;
    const isInAField = focused.matches("input, select") || (focused.matches("textarea") && !keys.includes(key));
    const isNative =
      (isInAField && !/^f\d|^escape$/.test(key)) ||
      (focused.matches("textarea") && key === "backspace") ||
      (focused.matches("button, summary, a") && ["enter", "space"].includes(key));
    const isOurs = character || keys.includes(key) || (view.kind === "guide" && ["up", "down"].includes(key));
    if (isSettingUp ? event.repeat : isNative || !isOurs) return;
    event.preventDefault();
    if (character && focused instanceof HTMLButtonElement) focused.blur(); // or the next space would press it
    assistant.take({ type: "press", key, character });
  });
  addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text");
    if (text && !(event.target as Element).matches("input, textarea")) assistant.take({ type: "paste", text });
  });
}

/** As the assistant calls it. Alt with a digit takes a slot, since many keyboards have no F1. */
function named(event: KeyboardEvent): { key: string; character: string } {
  const [ctrl, isACharacter] = [event.ctrlKey || event.metaKey, [...event.key].length === 1];
  const name = event.key === " " ? "space" : event.key.toLowerCase().replace("arrow", "");
  const digit = /^Digit([1-9])$/.exec(event.code)?.[1];
  if (event.altKey && !ctrl && digit && event.key === digit) return { key: `f${digit}`, character: "" };
  const isTyped =
    isACharacter && ((!ctrl && !(event.altKey && /^\w$/.test(name))) || event.getModifierState("AltGraph"));
  if (isTyped) return { key: name, character: event.key };
  return { key: `${ctrl ? "ctrl+" : event.altKey ? "alt+" : event.shiftKey ? "shift+" : ""}${name}`, character: "" };
}
