// Work in the browser's own storage. Nothing here overwrites what another tab has written.

import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import { FORMAT, SAVED, typed, type Work } from "./work";

export interface Summary {
  format: number;
  id: string;
  link: string;
  title: string;
  updated: number;
  /** Counts the writes, so that a tab can tell that another has taken the work further. */
  revision: number;
}

interface Schema extends DBSchema {
  summaries: { key: string; value: Summary };
  parts: { key: [id: string, part: string]; value: unknown };
}

/** Some browsers neither grant storage nor refuse it. */
const PATIENCE_MILLISECONDS = 5000;

function partsOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id], [id, []]);
}

/** `null` if the browser refuses the use of its storage. */
export function stored<T>(use: () => T): T | null {
  try {
    return use();
  } catch {
    return null;
  }
}

function newId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join("-");
}

export class Store {
  /** That of this tab's work. */
  id = newId();
  #revision = 0;
  #written: Partial<Work> = {};

  private constructor(private readonly database: IDBPDatabase<Schema>) {}

  /** `null` if the browser grants no storage. */
  static async open(): Promise<Store | null> {
    const upgrade = (database: IDBPDatabase<Schema>) => {
      database.createObjectStore("summaries", { keyPath: "id" });
      database.createObjectStore("parts");
    };
    try {
      const late = new Promise<never>((_, reject) => setTimeout(reject, PATIENCE_MILLISECONDS));
      return new Store(await Promise.race([openDB("ringmat", 1, { upgrade }), late]));
    } catch {
      return null;
    }
  }

  /** The latest first. Work of a later format is left alone. */
  async list(): Promise<Summary[]> {
    const all = await this.database.getAll("summaries");
    return all.filter((summary) => summary.format === FORMAT).sort((a, b) => b.updated - a.updated);
  }

  /** Makes the work this tab's: the one of this id, or without an id the latest from this link. */
  async load(link: string, id: string | undefined): Promise<Work | null> {
    const found = (await this.list()).find((summary) => summary.link === link && (!id || summary.id === id));
    if (!found) return null;
    const transaction = this.database.transaction(["summaries", "parts"]);
    const parts = transaction.objectStore("parts");
    const [summary, keys, values] = await Promise.all([
      transaction.objectStore("summaries").get(found.id),
      parts.getAllKeys(partsOf(found.id)),
      parts.getAll(partsOf(found.id)),
    ]);
    if (!summary) return null;
    const work = Object.fromEntries(keys.map(([, part], k) => [part, values[k]])) as unknown as Work;
    [this.id, this.#revision, this.#written] = [summary.id, summary.revision, { ...work }];
    return work;
  }

  /** Writes all of it or nothing. If another tab has changed or deleted this work, it goes on here as a copy. */
  async save(current: () => Work) {
    const transaction = this.database.transaction(["summaries", "parts"], "readwrite");
    const write = async () => {
      const summaries = transaction.objectStore("summaries");
      if (((await summaries.get(this.id))?.revision ?? 0) !== this.#revision) {
        [this.id, this.#revision, this.#written] = [newId(), 0, {}];
      }
      const work = current();
      const changed = Object.entries(work).filter(
        ([part, value]) => part === "entries" || value !== this.#written[part as keyof Work],
      );
      const title = (work.entries.map(typed).find((text) => text && !text.startsWith(SAVED)) ?? "").slice(0, 80);
      const summary = { format: FORMAT, id: this.id, link: work.link, title, updated: Date.now() };
      await Promise.all([
        ...changed.map(async ([part, value]) => transaction.objectStore("parts").put(value, [this.id, part])),
        summaries.put({ ...summary, revision: this.#revision + 1 }),
      ]);
      return work;
    };
    const written = write().catch((error) => {
      transaction.abort();
      throw error;
    });
    [this.#written] = await Promise.all([written, transaction.done]);
    this.#revision += 1;
  }

  async delete(id: string) {
    const transaction = this.database.transaction(["summaries", "parts"], "readwrite");
    transaction.objectStore("summaries").delete(id);
    transaction.objectStore("parts").delete(partsOf(id));
    await transaction.done;
  }
}
