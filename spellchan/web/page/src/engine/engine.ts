// A page's side of the engine: starting it, asking it, and starting it again when it dies.

import { signal } from "@preact/signals";
import { SITE } from "../shell/site";
import { _, type Language } from "../shell/words";
import { type Calls, marked, type Parcel, type Reply, type Request, type Status, TOO_OLD } from "./calls";

const RESTARTS = 2; // by itself, with no answer in between
const LONGEST_START = 180_000; // milliseconds

/** The engine would not take what it was given. The message is fit to show. */
export class Refusal extends Error {}

interface Question {
  request: Request;
  resolve(value: unknown): void;
  reject(error: Error): void;
}

export class Engine {
  readonly status = signal<Status>({ phase: "starting" });
  /** It counts the deaths from which it set out to recover. */
  readonly restarts = signal(0);
  /** That of its model. */
  language: Language = "en";
  /** It could not get the `wanted` language, and is starting again in the one that it had. */
  onFallBack = (_wanted: Language) => {};
  private worker: Worker | undefined;
  private script: string | undefined;
  private questions: Question[] = [];
  private deaths = 0;
  private watch: number | undefined;

  constructor(private readonly page: "write" | "speak") {}

  /** One worker holds one model, so another language takes another worker. */
  startIn(language: Language): void {
    this.language = language;
    this.stop();
    this.start();
  }

  async start(): Promise<void> {
    if (!isSecureContext)
      return this.fail(marked("This page can check spelling only from an address that starts with https."));
    if (!("WebAssembly" in self && "DecompressionStream" in self && "locks" in navigator)) return this.fail(TOO_OLD);
    this.status.value = { phase: "starting" };
    try {
      this.script ??= await scriptAsBlob();
    } catch {
      return this.fail(marked("The spelling checker could not be downloaded. Check the network."));
    }
    this.hire(this.script, true);
  }

  /** It waits for the engine to start. If that dies or cannot start, the promise is rejected. */
  ask<Name extends keyof Calls>(call: Name, given: Parameters<Calls[Name]>[0], file?: File, parcel?: Parcel) {
    return new Promise<ReturnType<Calls[Name]>>((resolve, reject) => {
      const { phase } = this.status.peek();
      if (phase === "failed") return reject(new Error(_("The spelling checker is not running.")));
      const request = { call, given, file, parcel };
      this.questions.push({ request, resolve, reject });
      if (phase === "ready") this.worker?.postMessage(request);
    });
  }

  /** For one that no longer answers. */
  restart(): void {
    if (this.worker) this.bury(this.worker, "It hung.");
  }

  private hire(script: string, mayRetire: boolean): void {
    this.worker?.terminate();
    const worker = new Worker(script, { type: "module", name: "engine" });
    this.worker = worker;
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      if ("spent" in data) this.hire(script, false);
      else this.receive(worker, data);
    };
    worker.onerror = (event) => this.bury(worker, event.message);
    worker.postMessage({ site: SITE, page: this.page, language: this.language, mayRetire } satisfies Request);
  }

  private receive(worker: Worker, reply: Exclude<Reply, { spent: true }>): void {
    if ("alive" in reply) {
      // A worker that the browser ends says nothing, but its lock comes free.
      navigator.locks.request(reply.alive, () => this.bury(worker, "It was ended."));
    } else if ("instead" in reply) {
      const wanted = this.language;
      this.startIn(reply.instead as Language);
      this.onFallBack(wanted);
    } else if ("died" in reply) {
      this.bury(worker, reply.died);
    } else if ("status" in reply) {
      this.follow(worker, reply.status);
    } else {
      const question = this.questions.shift();
      this.deaths = 0;
      if ("refusal" in reply) question?.reject(new Refusal(reply.refusal));
      else question?.resolve(reply.value);
    }
  }

  private follow(worker: Worker, status: Status): void {
    clearTimeout(this.watch);
    if (status.phase === "starting") this.watch = setTimeout(() => this.bury(worker, "It hung."), LONGEST_START);
    if (status.phase === "ready") for (const { request } of this.questions) worker.postMessage(request);
    if (status.phase === "failed") this.fail(status.cause);
    else this.status.value = status;
  }

  private bury(worker: Worker, cause: string): void {
    if (worker !== this.worker) return;
    console.warn("The engine stopped.", cause);
    if (++this.deaths > RESTARTS) {
      this.fail(
        marked("The spelling checker keeps stopping. The device may be short of memory, so close other tabs and apps."),
      );
    } else {
      this.stop();
      this.restarts.value++;
      this.start();
    }
  }

  private fail(cause: string): void {
    this.stop();
    this.status.value = { phase: "failed", cause };
  }

  private stop(): void {
    clearTimeout(this.watch);
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.questions.splice(0)) reject(new Error(_("The spelling checker stopped.")));
  }
}

/** A worker from a blob is bound by the page's content security policy. One from a file would need a header. */
async function scriptAsBlob(): Promise<string> {
  const response = await fetch(`${SITE}engine-worker.js`);
  if (!response.ok) throw new Error(response.statusText);
  return URL.createObjectURL(new Blob([await response.blob()], { type: "text/javascript" }));
}
