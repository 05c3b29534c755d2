import type { Job, Outcome } from "./protocol";

let started: Promise<void> | undefined;

async function start(module: WebAssembly.Module): Promise<void> {
  await import(new URL("wasm_exec.js", import.meta.url).href);
  const go = new Go();
  void go.run(await WebAssembly.instantiate(module, go.importObject));
}

const send = (outcome: Outcome) => postMessage(outcome);

onmessage = async ({ data }: MessageEvent<Job>) => {
  try {
    await (started ??= start(data.module));
  } catch (fault) {
    return send({ kind: "crash", cause: `The compiler did not start: ${fault}` });
  }
  send({ kind: "started" });
  try {
    send({ kind: "reply", reply: JSON.parse(lplus(JSON.stringify(data.request))) });
  } catch (fault) {
    const lack = fault instanceof RangeError ? "it nests deeper than this browser allows" : "it ran out of memory";
    send({ kind: "crash", cause: `Stopped, since ${lack}.` });
  }
};
