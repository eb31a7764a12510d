// When this tab's work is written to the store, and how the tab finds it again.

import { type Store, stored } from "./store";
import type { Work } from "./work";

let isLeaving = false;

/** The id of the work that this tab held before a reload. */
export function rememberedId(): string | undefined {
  return history.state?.work;
}

/** Loads the page anew, with the stored work of this id. An id that nothing has starts afresh. */
export function goToWork(link: string, id: string | undefined) {
  isLeaving = true;
  history.pushState({ work: id }, "", link ? `#${link}` : location.href.split("#")[0]);
  location.reload();
}

/** What is typed and not yet run outlasts a reload of this tab. */
export function keepDraft(box: { text: string }) {
  const key = "ringmat.1.draft";
  box.text ||= stored(() => sessionStorage.getItem(key)) ?? "";
  addEventListener("pagehide", () => stored(() => sessionStorage.setItem(key, isLeaving ? "" : box.text)));
}

export class Keeper {
  #last: Promise<void> = Promise.resolve();
  #next: Promise<void> | null = null;

  /** `report` hears after each write whether it succeeded. */
  constructor(
    private readonly store: Store | null,
    private readonly report: (isKept: boolean) => void,
  ) {}

  /** Calls that come during a write share the next one. */
  keep(current: () => Work): Promise<void> {
    this.#next ??= this.#last.then(() => {
      this.#next = null;
      return this.#write(current);
    });
    this.#last = this.#next;
    return this.#last;
  }

  async #write(current: () => Work) {
    const store = this.store;
    if (!store) return;
    const { link } = current();
    try {
      // The snapshot is by far the largest part, and the variables can do without it.
      await store
        .save(current)
        .catch(() => store.save(() => ({ ...current(), build: "", snapshot: null, journal: [] })));
      this.report(true);
    } catch {
      return this.report(false);
    }
    this.remember(link);
  }

  /** Notes in the tab's history which work it holds, unless the tab is on its way to other work. */
  remember(link: string) {
    if (!isLeaving && (!link || location.hash === `#${link}`) && rememberedId() !== this.store?.id) {
      history.replaceState({ work: this.store?.id }, "");
    }
  }
}
