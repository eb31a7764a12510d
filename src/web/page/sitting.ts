// Runs what is entered, a statement at a time, and keeps the work up to date.

import { Calculator, Halt } from "./calculator";
import type { Keeper } from "./keeper";
import type { Link } from "./links";
import type { Output, Passage, Status } from "./protocol";
import { type Entry, failure, keptInOrder, note, randomSeed, SHEET, typed, type Work } from "./work";

/** A hash of the module, which the build puts here. */
declare const BUILD: string;

const HISTORY_ENTRIES = 1000;
/** An answer is shown once it is stored, or after this long. */
const PATIENCE_MILLISECONDS = 150;

const UNCHANGED = "the variables are as they were before this statement";
const HALTS: Record<Halt["reason"], Output> = {
  stopped: note(`stopped; ${UNCHANGED}`),
  depth: failure("this is nested too deeply for this browser", `${UNCHANGED}; the installed program goes deeper`),
  other: failure("the browser ran out of memory, or an internal fault ended this statement", UNCHANGED),
  lost: failure("the calculator had to start again, and this was not run", "enter it once more"),
};

/** Who entered a text. What the page enters itself is not shown, and is no part of a link. */
type Origin = "typed" | "link" | "page";

export interface Screen {
  /** The digits that fit on a line. */
  columns(): number;
  /** The work, the status, or whether the sitting is busy may have changed. */
  update(): void;
  download(name: string): void;
}

export class Sitting {
  readonly calculator: Calculator;
  status: Omit<Status, "changes"> = { hasBoard: false, hasQuestion: false, canReduce: false };
  #jobs = 0;
  #queue: Promise<void> = Promise.resolve();
  /** Stop ends the running job and all that wait behind it. */
  #stopper = new AbortController();

  constructor(
    module: WebAssembly.Module,
    readonly work: Work,
    private readonly keeper: Keeper,
    private readonly screen: Screen,
  ) {
    const { snapshot, journal } = work;
    this.calculator = new Calculator(module, work.build === BUILD ? { snapshot, journal } : undefined);
  }

  get isBusy(): boolean {
    return this.#jobs > 0;
  }

  /** For new work. A link is run a line at a time, and an error does not end it. */
  begin(link: Link): Promise<void> {
    return this.#job(async (stop) => {
      await this.calculator.change("seed", { seed: this.work.seed });
      if (link.practice !== undefined) {
        await this.#put(SHEET, new TextEncoder().encode(link.practice));
        await this.#enter(`:practice ${SHEET}`, "page", stop);
      }
      if (link.run) await this.#enter(link.run, "link", stop);
    });
  }

  /** For work from the store. */
  resume(): Promise<void> {
    const last = this.work.entries.at(-1);
    if (last?.isUnfinished) {
      last.outputs.push(note(`the page was closed while this ran; ${UNCHANGED}`));
      delete last.isUnfinished;
    }
    this.keeper.remember(this.work.link);
    // Only to look at work is no reason to write it, which would make another tab go on in a copy.
    if (this.work.build === BUILD) return this.#job(async () => {}, false);
    return this.#job(() => this.#rebuild());
  }

  enter(text: string): Promise<void> {
    this.work.history = [...this.work.history.filter((old) => old !== text), text].slice(-HISTORY_ENTRIES);
    return this.#job((stop) => this.#enter(text, "typed", stop));
  }

  /** Gives the calculator a file, and says so. */
  addFile(name: string, bytes: Uint8Array, message: Output): Promise<void> {
    return this.#job(async () => {
      // A link would bring back the earlier file of this name.
      if (this.work.files.has(name)) this.work.isReplayable = false;
      await this.#put(name, bytes);
      this.say(message);
    });
  }

  say(...outputs: Output[]) {
    this.work.entries.push({ spans: [], source: "", outputs, passed: 0 });
    this.screen.update();
  }

  stop() {
    this.#stopper.abort();
    this.#stopper = new AbortController();
    this.calculator.stop();
  }

  /** Work in which nothing has happened is not worth a place in the store. */
  async keep() {
    if (this.work.entries.length === 0) return;
    await this.keeper.keep(() => ({ ...this.work, build: BUILD, ...this.calculator.checkpoint }));
  }

  #job(work: (stop: AbortSignal) => Promise<void>, isKept = true): Promise<void> {
    const stop = this.#stopper.signal;
    this.#jobs += 1;
    this.screen.update();
    const run = async () => {
      const ticking = setInterval(() => this.screen.update(), PATIENCE_MILLISECONDS);
      try {
        await work(stop);
        await this.#takeStatus();
      } catch (error) {
        await this.#recover(error);
      } finally {
        await Promise.race([
          isKept && this.keep(),
          new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS)),
        ]);
        clearInterval(ticking);
        this.#jobs -= 1;
        this.screen.update();
      }
    };
    const done = this.#queue.then(run);
    this.#queue = done.catch(() => {});
    return done;
  }

  async #recover(error: unknown) {
    if (!(error instanceof Halt)) throw error;
    if (error.reason === "lost") await this.#rebuild();
    else this.say(HALTS[error.reason]);
    await this.#takeStatus();
  }

  async #takeStatus() {
    const { changes, ...status } = await this.calculator.change("status", {});
    this.status = status;
    if (Object.keys(changes).length === 0) return;
    const kept = new Map(this.work.kept);
    for (const [name, file] of Object.entries(changes)) {
      if (file === null) kept.delete(name);
      else kept.set(name, file);
    }
    this.work.kept = kept;
  }

  async #put(name: string, bytes: Uint8Array) {
    await this.calculator.change("put", { name, bytes });
    this.work.files = new Map(this.work.files).set(name, bytes);
  }

  async #enter(text: string, origin: Origin, stop: AbortSignal) {
    const passages = await this.calculator.change("enter", { text, columns: this.screen.columns() });
    for (const [number, passage] of passages.entries()) {
      if (passage.spans.length === 0) continue;
      const isRight = await this.#runPassage(number, passage, origin, stop);
      if (stop.aborted || (!isRight && origin === "typed")) {
        const isLast = passages.slice(number + 1).every((later) => later.statements.length === 0);
        if (!isLast) this.work.entries.at(-1)?.outputs.push(note("the lines after this one were not run"));
        return;
      }
    }
  }

  /** Whether all its statements went without an error. */
  async #runPassage(passage: number, { spans, statements }: Passage, origin: Origin, stop: AbortSignal) {
    const entry: Entry = {
      spans: origin === "page" ? [] : spans,
      source: "",
      outputs: [],
      passed: 0,
      isUnfinished: true,
    };
    this.work.entries.push(entry);
    const slow = setTimeout(() => this.keep(), PATIENCE_MILLISECONDS);
    try {
      let isRight = true;
      for (const [statement, text] of statements.entries()) {
        if (stop.aborted) throw new Halt("stopped");
        // Only a file that the user has just named is downloaded unasked.
        const give = (output: Output) => this.#take(output, entry, origin === "typed" ? text : "");
        isRight = (await this.calculator.change("run", { passage, statement }, give)) === "finished";
        if (!isRight) break;
        entry.source += `${text} `;
        if (statement + 1 < statements.length) void this.keep();
      }
      entry.source = typed(entry);
      return isRight;
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
      entry.outputs.push(HALTS[error.reason]);
      if (error.reason === "lost") throw error;
      return false;
    } finally {
      clearTimeout(slow);
      delete entry.isUnfinished;
    }
  }

  #take(output: Output, entry: Entry, statement: string) {
    const last = entry.outputs.at(-1);
    if (output.kind === "prose" && last?.kind === "prose") {
      last.markdown += output.markdown;
    } else if (output.kind === "download") {
      this.work.files = new Map(this.work.files).set(output.name, new TextEncoder().encode(output.text));
      entry.outputs.push({ kind: "download", name: output.name });
      if (statement.includes(output.name)) this.screen.download(output.name);
    } else {
      entry.outputs.push(output);
    }
  }

  /** Starts a fresh calculator on the files and the saved variables, which suit every build. */
  async #rebuild() {
    const { calculator, work } = this;
    calculator.reset();
    await calculator.change("seed", { seed: randomSeed() });
    for (const [name, bytes] of work.files) await calculator.change("put", { name, bytes });
    const missing = [];
    for (const [name, text] of keptInOrder(work)) {
      if (!(text && (await calculator.change("restore", { text }).catch(() => false)))) missing.push(name);
    }
    for (const output of work.entries.flatMap((entry) => entry.outputs)) {
      if (output.kind === "picture") output.number = null;
    }
    work.isReplayable = false;
    work.kept = new Map([...work.kept].filter(([, file]) => file));
    const lost = [...missing, "ans", "the board"].join(", ");
    this.say(note(`your variables and functions are restored, but not ${lost} or an open question`));
  }
}
