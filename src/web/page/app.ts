// Ties the sitting to the parts of the page.

import { columns } from "./appearance";
import { Classroom } from "./classroom";
import { listWork, shareSheet, shareWork } from "./dialogs";
import { download, part } from "./dom";
import { acceptFiles } from "./files";
import { goToWork, Keeper, keepDraft } from "./keeper";
import type { Actions } from "./outputs";
import { Prompt } from "./prompt";
import { type Screen, Sitting } from "./sitting";
import type { Store } from "./store";
import { Transcript } from "./transcript";
import { fillWelcome } from "./welcome";
import type { Work } from "./work";

/** Quicker work shows no sign of being under way. */
const SLOW_MILLISECONDS = 250;
const REPLY = /^\s*:(answer|hint|reveal|reduce)\b/;

export class App implements Screen {
  readonly sitting: Sitting;
  readonly prompt: Prompt;
  readonly columns = columns;
  #transcript: Transcript;
  #classroom: Classroom;
  #busySince: number | null = null;

  constructor(module: WebAssembly.Module, work: Work, store: Store | null) {
    const keeper = new Keeper(store, (isKept) => {
      part("unkept").hidden = isKept;
    });
    const sitting = new Sitting(module, work, keeper, this);
    const { calculator } = sitting;
    const enter = (text: string) => void sitting.enter(text);
    const actions: Actions = {
      enter,
      turn: (number, azimuth, elevation) => calculator.ask("turn", { number, azimuth, elevation }).catch(() => null),
      download: (name) => this.download(name),
      shareSheet: (name) => shareSheet(name, sitting),
    };
    this.sitting = sitting;
    this.#transcript = new Transcript(work.entries, actions, () => {
      void sitting.keep();
      this.#classroom.update(this.#transcript);
    });
    this.prompt = new Prompt({
      calculator,
      enter: (text) => this.#enterTyped(text),
      history: () => work.history,
      goOn: () => this.#transcript.advance(),
    });
    this.#classroom = new Classroom(sitting, this.prompt);
    acceptFiles(sitting, this.prompt);
    keepDraft(this.prompt);

    part("unkept").hidden = store !== null;
    part("visit").hidden = !work.link;
    this.#showWelcome(work.entries.length === 0 && !work.link);
    this.#listen(work, store);
  }

  /** A reply to a question that is not yet in sight brings that into sight, and stays in the box. */
  #enterTyped(text: string) {
    if (!(REPLY.test(text) && this.sitting.status.hasQuestion && this.#transcript.hidesQuestion)) {
      return void this.sitting.enter(text);
    }
    this.#transcript.showQuestion();
    this.prompt.text = text;
  }

  #listen(work: Work, store: Store | null) {
    const presses = {
      start: () => this.#showWelcome(part("welcome").hidden !== false),
      share: () => shareWork(work),
      work: () => listWork(store),
      stop: () => this.sitting.stop(),
      close: () => part<HTMLDialogElement>("dialog").close(),
      own: () => goToWork("", undefined),
      again: () => goToWork(work.link, "new"),
    };
    for (const [id, press] of Object.entries(presses)) part(id).addEventListener("click", press);
    addEventListener("keydown", (event) => {
      if (event.key === "Escape" && !part<HTMLDialogElement>("dialog").open) this.sitting.stop();
    });
    addEventListener("resize", () => this.#transcript.refit());
    // The focus is sent here when its button goes away. A touch keyboard should not open for that.
    part("prompt-form").addEventListener("focus", () => {
      if (matchMedia("(pointer: fine)").matches) this.prompt.focus();
    });
  }

  /** Once the calculator has its state. */
  fillWelcome(): Promise<void> {
    return fillWelcome(this.sitting.calculator, (text) => {
      part("prompt-form").focus();
      void this.sitting.enter(text);
    });
  }

  download(name: string) {
    const bytes = this.sitting.work.files.get(name);
    if (bytes) download(name, bytes.slice());
  }

  update() {
    const isLonger = this.#transcript.update();
    this.#classroom.update(this.#transcript);
    this.#showProgress();
    if (!isLonger) return;
    this.#showWelcome(false);
    this.#transcript.scrollToLast();
  }

  #showProgress() {
    const { isBusy } = this.sitting;
    this.#busySince = isBusy ? (this.#busySince ?? performance.now()) : null;
    const elapsed = this.#busySince === null ? 0 : performance.now() - this.#busySince;
    if (!isBusy && document.activeElement === part("stop")) part("prompt-form").focus();
    part("progress").hidden = elapsed < SLOW_MILLISECONDS;
    part("elapsed").textContent = elapsed < 2000 ? "" : `${Math.floor(elapsed / 1000)} s`;
    part("log").setAttribute("aria-busy", String(isBusy));
  }

  #showWelcome(isShown: boolean) {
    part("welcome").hidden = !isShown;
    part("start").setAttribute("aria-expanded", String(isShown));
    if (isShown) part("scroller").scrollTo(0, part("welcome").offsetTop - 16);
  }
}
