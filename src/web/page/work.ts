// All that a sitting is, in the form in which it is stored. docs/browser.md describes format 1.

import type { Output, Request, Spans } from "./protocol";

export const FORMAT = 1;
/** How a saved file begins, and each part of one that is in another format. */
export const SAVED = "# ringmat save file";
/** The file that holds the sheet of a link. */
export const SHEET = "sheet.rmat";

export interface Entry {
  /** What was typed. A message of the page's own has none. */
  spans: Spans;
  /** The part of that which ran to its end, for a link. */
  source: string;
  outputs: Output[];
  /** How many of its pauses the reader has passed. */
  passed: number;
  /** Its outputs are still coming. */
  isUnfinished?: true;
}

/** Each part but `entries` is replaced and never changed, so that the store can tell what to write. */
export interface Work {
  /** The fragment of the link that it began with, or nothing for the visitor's own. */
  link: string;
  seed: string;
  entries: Entry[];
  history: string[];
  files: Map<string, Uint8Array>;
  /** The saved file of each variable `A`, each function `f()` and `the assumptions`, or `false` if it is too large. */
  kept: Map<string, string | false>;
  /** Whether the seed, the files and the sources of the entries give the same work again. */
  isReplayable: boolean;
  /** The build to which the snapshot and the journal belong. Any other build reads `kept`. */
  build: string;
  snapshot: Uint8Array | null;
  journal: Request[];
}

export function randomSeed(): string {
  return String(crypto.getRandomValues(new Uint32Array(1))[0]);
}

export function newWork(link: string, seed: string): Work {
  const nothing = { entries: [], history: [], files: new Map(), kept: new Map(), snapshot: null, journal: [] };
  return { link, seed, isReplayable: true, build: "", ...nothing };
}

export function typed(entry: Entry): string {
  return entry.spans.map(([, text]) => text).join("");
}

/** The saved files in an order in which they can be run: no function of the user's may capture a name in a value. */
export function keptInOrder(work: Work): [name: string, file: string | false][] {
  const isLate = (name: string) => Number(/[( ]/.test(name));
  return [...work.kept].sort(([a], [b]) => isLate(a) - isLate(b));
}

export function note(text: string): Output {
  return { kind: "note", text };
}

export function failure(message: string, hint: string): Output {
  return { kind: "error", message, line: null, hints: [[["words", hint]]], text: message };
}
