// The log: the entries with their outputs, each shown as far as its next pause.

import { button, element, part } from "./dom";
import { fit } from "./math";
import { type Actions, code, render } from "./outputs";
import type { Output } from "./protocol";
import type { Entry } from "./work";

/** Of more new entries than this, the first are shown only on request. */
const AT_ONCE = 100;

function isQuestion(output: Output): boolean {
  return output.kind === "question";
}

class EntryView {
  readonly element = element("div", "entry");
  #shown = 0;
  #pauses = 0;
  #controls: HTMLElement;

  constructor(
    readonly entry: Entry,
    private readonly actions: Actions,
    advance: (view: EntryView, pauses: number) => void,
  ) {
    const next = button("Next step", () => advance(this, 1), "primary");
    this.#controls = element(
      "div",
      "buttons",
      next,
      button("Show all", () => advance(this, Infinity)),
    );
    if (entry.spans.length > 0) this.element.append(code(entry.spans));
    this.element.append(this.#controls);
  }

  get isPaused(): boolean {
    return this.entry.outputs[this.#shown]?.kind === "pause";
  }

  get holdsQuestionBack(): boolean {
    return this.entry.outputs.findLastIndex(isQuestion) >= this.#shown && this.isPaused;
  }

  /** Shows what has come or been let through since the last time, and returns it. */
  extend(): HTMLElement[] {
    const { outputs, passed, isUnfinished } = this.entry;
    const added = [];
    for (const output of outputs.slice(this.#shown)) {
      if (output.kind === "pause" && this.#pauses >= passed) break;
      // More lines of this paragraph may come.
      if (output.kind === "prose" && isUnfinished && output === outputs.at(-1)) break;
      this.#pauses += Number(output.kind === "pause");
      this.#shown += 1;
      const made = render(output, this.actions);
      if (made) added.push(this.element.insertBefore(made, this.#controls));
    }
    if (!this.isPaused && this.#controls.contains(document.activeElement)) part("prompt-form").focus();
    this.#controls.hidden = !this.isPaused;
    return added;
  }
}

export class Transcript {
  #log = part("log");
  #scroller = part("scroller");
  #views: EntryView[] = [];
  #count = 0;

  /** `advanced` hears that the reader has passed a pause. */
  constructor(
    private readonly entries: Entry[],
    private readonly actions: Actions,
    private readonly advanced: () => void,
  ) {
    // When the dock grows or a keyboard comes up, the end stays in sight if it was.
    const scroller = this.#scroller;
    let height = 0;
    new ResizeObserver(() => {
      if (scroller.scrollTop + height >= scroller.scrollHeight - 4) scroller.scrollTo(0, scroller.scrollHeight);
      height = scroller.clientHeight;
    }).observe(scroller);
  }

  /** Whether the last entry holds something back. */
  get isPaused(): boolean {
    return this.#views.at(-1)?.isPaused ?? false;
  }

  /** Whether the question that was opened last still waits behind a pause. */
  get hidesQuestion(): boolean {
    return this.#asker()?.holdsQuestionBack ?? false;
  }

  showQuestion() {
    const asker = this.#asker();
    if (!asker) return;
    this.#advance(asker, Infinity);
    asker.element.scrollIntoView({ block: "end" });
  }

  #asker(): EntryView | undefined {
    return this.#views.findLast((view) => view.entry.outputs.some(isQuestion));
  }

  /** Takes the last entry a step further, if it holds something back. */
  advance() {
    const last = this.#views.at(-1);
    if (last?.isPaused) this.#advance(last, 1);
  }

  /** Returns whether anything was added. */
  update(): boolean {
    const added = this.#views.slice(-2).flatMap((view) => view.extend());
    const fresh = this.#build(this.entries.slice(this.#count));
    this.#count = this.entries.length;
    this.#views.push(...fresh.views);
    this.#log.append(...fresh.elements);
    fit([...added, ...fresh.elements]);
    return added.length + fresh.elements.length > 0;
  }

  refit() {
    fit([this.#log]);
  }

  /** To the end, but not past the start of the last entry. */
  scrollToLast() {
    const last = this.#views.at(-1);
    if (last) this.#reveal(last.entry.passed > 0 ? null : last.element, last.element);
  }

  #reveal(start: HTMLElement | null | undefined, whole: HTMLElement) {
    const frame = this.#scroller.getBoundingClientRect();
    const toEnd = whole.getBoundingClientRect().bottom - frame.bottom + 24;
    const toStart = start ? start.getBoundingClientRect().top - frame.top - 8 : Infinity;
    this.#scroller.scrollBy(0, Math.min(Math.max(toEnd, 0), toStart));
  }

  #build(entries: Entry[]): { views: EntryView[]; elements: HTMLElement[] } {
    const advance = (view: EntryView, pauses: number) => this.#advance(view, pauses);
    const views = entries.slice(-AT_ONCE).map((entry) => new EntryView(entry, this.actions, advance));
    for (const view of views) view.extend();
    const elements: HTMLElement[] = views.map((view) => view.element);
    if (entries.length > AT_ONCE) {
      const earlier = button(`Show earlier entries (${entries.length - AT_ONCE})`, () => {
        const more = this.#build(entries.slice(0, -AT_ONCE)).elements;
        earlier.replaceWith(...more);
        fit(more);
      });
      elements.unshift(earlier);
    }
    return { views, elements };
  }

  #advance(view: EntryView, pauses: number) {
    view.entry.passed += pauses;
    const added = view.extend();
    fit(added);
    this.advanced();
    this.#reveal(added[0], view.element);
  }
}
