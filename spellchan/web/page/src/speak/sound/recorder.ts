// Recording a phrase. It is kept as WAV, since browsers cannot all play each other's own formats.

import { _ } from "../../shell/words";
import { decoded } from "./audio";

const RATE = 22_050;
const LONGEST = 30_000; // milliseconds
const QUIET = 0.02; // of full volume
const MARGIN = 0.15 * RATE; // samples of quiet that are kept at each end

/** Until `stop` is signalled. Its errors are fit to show. */
export async function record(stop: AbortSignal, onStart: () => void): Promise<Blob> {
  const stream = await navigator.mediaDevices?.getUserMedia({ audio: true }).catch(() => undefined);
  if (!stream) throw new Error(_("The microphone cannot be used. Allow it for this site, in the browser’s settings."));
  const recorder = new MediaRecorder(stream);
  const recorded = new Promise<Blob>((resolve) =>
    recorder.addEventListener("dataavailable", ({ data }) => resolve(data)),
  );
  const finish = () => recorder.state === "recording" && recorder.stop();
  recorder.start();
  onStart();
  stop.onabort = finish;
  setTimeout(finish, stop.aborted ? 0 : LONGEST);
  const bytes = await (await recorded).arrayBuffer();
  for (const track of stream.getTracks()) track.stop();
  const samples = (await decoded(bytes, RATE).catch(() => undefined))?.getChannelData(0) ?? new Float32Array();
  const isLoud = (sample: number) => Math.abs(sample) > QUIET;
  if (!samples.some(isLoud))
    throw new Error(_("Nothing was heard, so nothing was kept. Try again, closer to the microphone."));
  return asWav(
    samples.subarray(Math.max(samples.findIndex(isLoud) - MARGIN, 0), samples.findLastIndex(isLoud) + MARGIN),
  );
}

/** Of 16 bits, on one channel. */
function asWav(samples: Float32Array): Blob {
  const data = Int16Array.from(samples, (sample) => 32_767 * Math.max(Math.min(sample, 1), -1));
  const [long, short] = [
    (...values: number[]) => new Uint32Array(values),
    (...values: number[]) => new Uint16Array(values),
  ];
  const format = [long(16), short(1, 1), long(RATE, 2 * RATE), short(2, 16)];
  return new Blob(["RIFF", long(36 + data.byteLength), "WAVEfmt ", ...format, "data", long(data.byteLength), data]);
}
