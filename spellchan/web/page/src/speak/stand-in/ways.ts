// The stand-in's ways to choose a key. They are as plain as can be, since they serve for seconds.

import { type Input, isScanning, type Place, type Settings, type View } from "../protocol";

const TICK = 50; // milliseconds
const SLIP = 200;
const CALL = "bar,0,0";

interface Target {
  areas(): View["areas"];
  /** How many times the usual rest it needs; none if it does not answer. */
  weightOf(place: Place): number;
  choose(place: Place): void;
  draw(): void;
}

export class Ways {
  dwelt: View["dwelt"] = null;
  private under: Place | null = null;
  private spent = "";
  private lastOn = 0;
  private landed = 0;
  private touched = Number.NEGATIVE_INFINITY;
  private row = 0;
  private column: number | undefined;
  private stepped = performance.now();
  private readonly timer = setInterval(() => this.tick(), TICK);

  constructor(
    private readonly settings: Settings,
    private readonly target: Target,
  ) {}

  get scanned(): Place[] {
    const places = isScanning(this.settings) ? (this.rows[this.row] ?? []) : [];
    return this.column === undefined ? places : places.slice(this.column, this.column + 1);
  }

  take(input: Input): void {
    const { settings } = this;
    const now = performance.now();
    if (input.type === "click") this.choose(input.place);
    if (input.type === "point" || input.type === "come_under") this.under = input.place;
    if (input.type === "come_under") this.spent = `${input.place}`;
    if (input.type === "land") this.landed = now;
    if (input.type === "lift" && input.place) {
      const isARepeat = now - this.touched < 1000 * settings.repeat_guard && `${input.place}` !== CALL;
      if (now - this.landed < 1000 * settings.hold_time || isARepeat) return;
      this.touched = now;
      this.choose(input.place);
    }
    if (input.type === "switch" || input.type === "tap") {
      const steps = input.type === "tap" ? input.isLeft : input.key === settings.step_key;
      steps && settings.scanning === "two-switch" ? this.step() : this.select();
    }
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private get rows(): Place[][] {
    const rows = Object.entries(this.target.areas()).flatMap(([area, cells]) =>
      cells.map((row, number) => row.flatMap((cell, column) => (cell.does ? [[area, number, column] as Place] : []))),
    );
    return rows.filter((row) => row.length > 0);
  }

  private choose(place: Place): void {
    [this.spent, this.dwelt, this.row, this.column, this.stepped] = [`${place}`, null, 0, undefined, performance.now()];
    if (this.target.weightOf(place)) this.target.choose(place);
  }

  private select(): void {
    const [first, second] = this.scanned;
    this.stepped = performance.now();
    if (second) this.column = 0;
    else if (first) this.choose(first);
  }

  private step(): void {
    this.stepped = performance.now();
    if (this.column === undefined) this.row = (this.row + 1) % this.rows.length;
    else if (++this.column >= (this.rows[this.row]?.length ?? 0)) [this.row, this.column] = [0, undefined];
  }

  private tick(): void {
    const { scanning, step_time, dwell_time } = this.settings;
    const [under, dwelt, now] = [this.under, this.dwelt, performance.now()];
    if (scanning === "one-switch" && now - this.stepped > 1000 * step_time) this.step();
    else if (scanning === "pointer" && dwell_time) {
      if (`${under}` === this.spent || `${under}` === `${dwelt?.[0]}`) this.lastOn = now;
      if (now - this.lastOn > SLIP) [this.spent, this.dwelt] = ["", null];
      const weight = under && `${under}` !== this.spent ? this.target.weightOf(under) : 0;
      if (under && weight && (!this.dwelt || `${this.dwelt[0]}` === `${under}`)) {
        this.dwelt = [under, (this.dwelt?.[1] ?? 0) + TICK / (1000 * dwell_time * weight)];
        if (this.dwelt[1] >= 1) this.choose(under);
      }
      if (this.dwelt === dwelt) return;
    } else return;
    this.target.draw();
  }
}
