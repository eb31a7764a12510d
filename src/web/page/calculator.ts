// The module behind a worker that may be ended at any time. The next request then finds it as the last change left it.

import type { Answer, Changes, Checkpoint, FromWorker, Output, Questions, Request, ToWorker } from "./protocol";

/** The script of the worker, which the build puts here. */
declare const WORKER_SOURCE: string;

/** A snapshot is taken once the journal would take this long to replay, and longer than the copy itself. */
const REPLAY_MILLISECONDS = 200;
const COPIED_IN_A_MILLISECOND = 1 << 20;
/** A refusal that took this much memory is undone, since only a new worker gives memory back. */
const WASTED_BYTES = 64 << 20;

/** A request that did not finish, and so changed nothing. `lost` means that the checkpoint cannot be restored. */
export class Halt extends Error {
  constructor(readonly reason: "stopped" | "depth" | "other" | "lost") {
    super(reason);
  }
}

export class Calculator {
  #worker: Worker | null = null;
  #address = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  #queue: Promise<unknown> = Promise.resolve();
  #stop: (() => void) | null = null;
  #replayTime = 0;
  #bytes = 0;

  constructor(
    private readonly module: WebAssembly.Module,
    public checkpoint: Checkpoint = { snapshot: null, journal: [] },
  ) {}

  ask<K extends keyof Questions>(name: K, details: Questions[K][0]): Promise<Questions[K][1]> {
    return this.#inTurn(async () => (await this.#send({ request: { do: name, ...details } })).reply as Questions[K][1]);
  }

  change<K extends keyof Changes>(name: K, details: Changes[K][0], give?: (output: Output) => void) {
    const request: Request = { do: name, ...details };
    return this.#inTurn(async () => {
      const before = this.#bytes;
      const { reply, milliseconds, bytes } = await this.#send({ request }, give);
      if (reply === "refused" && bytes - before > WASTED_BYTES) this.#end();
      else await this.#record(request, milliseconds);
      return reply as Changes[K][1];
    });
  }

  /** Ends the statement that is running, if one is. */
  stop() {
    this.#stop?.();
  }

  /** Forgets everything. */
  reset() {
    this.#end();
    this.checkpoint = { snapshot: null, journal: [] };
  }

  async #record(request: Request, milliseconds: number) {
    let checkpoint = { ...this.checkpoint, journal: [...this.checkpoint.journal, request] };
    // Even the quickest request costs something to store.
    this.#replayTime += milliseconds + 0.2;
    if (this.#replayTime > REPLAY_MILLISECONDS + this.#bytes / COPIED_IN_A_MILLISECOND) {
      // Where there is no room for a copy, the journal still serves.
      const copy = await this.#send({ snapshot: true }).catch(() => null);
      if (copy) checkpoint = { snapshot: copy.reply as Uint8Array, journal: [] };
      this.#replayTime = 0;
    }
    this.checkpoint = checkpoint;
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.#queue.then(() => this.#start()).then(work);
    this.#queue = done.catch(() => {});
    return done;
  }

  async #start() {
    if (this.#worker) return;
    this.#worker = new Worker(this.#address);
    const started = await this.#send({ start: this.module, checkpoint: this.checkpoint }).catch(() => null);
    if (!started) throw new Halt("lost");
    this.#replayTime = started.milliseconds;
  }

  #end() {
    if (this.#worker) this.#worker.onmessage = null;
    this.#worker?.terminate();
    this.#worker = this.#stop = null;
  }

  #send(message: ToWorker, give?: (output: Output) => void): Promise<Answer> {
    return new Promise((resolve, reject) => {
      const worker = this.#worker;
      const halt = (reason: Halt["reason"]) => {
        this.#end();
        reject(new Halt(reason));
      };
      if (!worker) return halt("other");
      this.#stop = "request" in message && message.request.do === "run" ? () => halt("stopped") : null;
      worker.onerror = () => halt("other");
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if ("output" in data) return give?.(data.output);
        if ("fault" in data) return halt(data.fault);
        this.#stop = null;
        this.#bytes = data.bytes;
        resolve(data);
      };
      worker.postMessage(message);
    });
  }
}
