// When this tab's work is written to the store, and how the tab finds it again.

import type { Store } from "./store";
import type { Work } from "./work";

/** The id of the work that this tab held before a reload. */
export function rememberedId(): string | undefined {
  return history.state?.work;
}

/** Loads the page anew, with the stored work of this id. An id that nothing has starts afresh. */
export function goToWork(link: string, id: string | undefined) {
  history.pushState({ work: id }, "", link ? `#${link}` : location.href.split("#")[0]);
  location.reload();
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
    if (rememberedId() !== store.id && (!link || location.hash === `#${link}`)) {
      history.replaceState({ work: store.id }, "");
    }
  }
}
