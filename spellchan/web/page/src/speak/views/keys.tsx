// The assistant's cells, as real buttons. input.ts listens to them all.

import {
  ArrowBigUp,
  BellRing,
  Check,
  CornerUpLeft,
  Delete,
  Ellipsis,
  Eraser,
  EyeOff,
  Hand,
  History,
  Keyboard,
  type LucideIcon,
  Maximize2,
  MessageSquareText,
  RotateCw,
  SpellCheck2,
  TriangleAlert,
  Undo2,
  Volume2,
  X,
} from "lucide-preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { _ } from "../../shell/words";
import { type Area, type Cell, capitalOf, type Place, type View } from "../protocol";

const ICONS: Record<string, LucideIcon> = {
  call: BellRing,
  yes: Check,
  no: X,
  wait: Hand,
  urgent: TriangleAlert,
  rest: EyeOff,
  finish: Volume2,
  delete: Delete,
  capital: ArrowBigUp,
  undo: Undo2,
  clear: Eraser,
  show: Maximize2,
  phrases: MessageSquareText,
  history: History,
  next_doubt: SpellCheck2,
  more: Ellipsis,
  letters: Keyboard,
  turn: RotateCw,
  back: CornerUpLeft,
};
const names = (): Record<Area, string> => ({
  bar: _("Call and quick replies"),
  keys: _("Actions"),
  slots: _("Words"),
  sentence: _("Whole sentence"),
  board: _("Keyboard"),
  tiles: _("Choices"),
  lines: _("Choices"),
});

export function Keys({ area, view }: { area: Area; view: View }) {
  const rows = view.areas[area];
  const group = useRef<HTMLFieldSetElement>(null);
  const lit = [...view.scanned, view.highlighted].map(String);
  useLayoutEffect(() => {
    if (area === "lines") group.current?.querySelector(".lit")?.scrollIntoView({ block: "center" });
  });
  if (!rows) return null;
  return (
    <fieldset ref={group} class={`area ${area}`} aria-label={names()[area]}>
      {rows.map((cells, row) => (
        <div key={row} class="row">
          {cells.map((cell, column) => {
            const place: Place = [area, row, column];
            const filled = `${view.dwelt?.[0]}` === `${place}` ? view.dwelt?.[1] : undefined;
            const isOff = view.isResting && cell.does !== "rest" && cell.does !== "call";
            const label =
              view.isShifted && cell.label.length === 1 && cell.character ? capitalOf(cell.label) : cell.label;
            return (
              <SteadyKey
                key={column}
                {...{ cell: { ...cell, label }, place, filled, isOff }}
                isLit={lit.includes(`${place}`)}
              />
            );
          })}
        </div>
      ))}
    </fieldset>
  );
}

type KeyProps = { cell: Cell; place: Place; isLit: boolean; isOff: boolean; filled: number | undefined };

/** Each view comes whole, but a letter changes few of its keys. */
function SteadyKey(props: KeyProps) {
  return useMemo(() => <Key {...props} />, [JSON.stringify(props)]);
}

function Key(props: KeyProps) {
  const { cell, place, isLit, isOff, filled } = props;
  if (!cell.does) return <span class="gap" style={{ "--share": cell.share }} data-place={JSON.stringify(place)} />;
  const renamed = { [_("Done")]: Check, [_("Cancel")]: X }[cell.label]; // in a prompt, by the assistant's own words
  const Icon = renamed && cell.does !== "take" ? renamed : ICONS[cell.does];
  // So that its longest word, or two lines of it, can be made to fit.
  const letters = Math.max(cell.label.length / 2, ...cell.label.split(" ").map((word) => word.length));
  const classes = ["key", `does-${cell.does}`, cell.label.length === 1 && cell.character && "letter", isLit && "lit"];
  return (
    <button
      type="button"
      class={classes.filter(Boolean).join(" ")}
      style={{ "--share": cell.share, "--letters": letters, "--filled": filled }}
      data-place={JSON.stringify(place)}
      aria-disabled={isOff || undefined}
    >
      <span class="face">
        {Icon && <Icon />}
        <span class="label">{cell.label}</span>
        {cell.note && <small>{cell.note}</small>}
      </span>
    </button>
  );
}
