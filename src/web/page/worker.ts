// The worker, which holds one machine and answers each message once.

import { Machine } from "./machine";
import type { FromWorker, ToWorker } from "./protocol";

let machine: Machine;

function post(message: FromWorker, transfer: Transferable[] = []) {
  self.postMessage(message, { transfer });
}

async function answer(message: ToWorker): Promise<unknown> {
  if ("request" in message) return machine.serve(message.request, (output) => post({ output }));
  if ("snapshot" in message) return machine.state.slice();
  machine = new Machine(message.start, message.checkpoint.snapshot);
  for (const request of message.checkpoint.journal) await machine.serve(request);
  return null;
}

self.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  try {
    const started = performance.now();
    const reply = await answer(data);
    const milliseconds = performance.now() - started;
    post({ reply, milliseconds, bytes: machine.state.length }, reply instanceof Uint8Array ? [reply.buffer] : []);
  } catch (error) {
    post({ fault: /call stack|recursion/i.test(String(error)) ? "depth" : "other" });
  }
};
