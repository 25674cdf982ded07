// Run on the site's front page. It starts the engine, makes each call in turn, and gives its answer and its time.
async (calls) => {
  const worker = new Worker("engine-worker.js", { type: "module" });
  const exchange = (message, isAwaited) =>
    new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => {
        if (data.died || data.refusal || data.status?.cause) reject(new Error(JSON.stringify(data)));
        else if (isAwaited(data)) resolve(data);
      };
      worker.postMessage(message);
    });
  await exchange({ site: location.href }, (reply) => reply.status?.phase === "ready");
  const answers = [];
  for (const [call, given] of calls) {
    const start = performance.now();
    const { value } = await exchange({ call, given }, (reply) => "value" in reply);
    answers.push({ value, seconds: (performance.now() - start) / 1000 });
  }
  worker.terminate();
  return answers;
}
