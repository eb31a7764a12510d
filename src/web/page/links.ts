// The fragment of a link. docs/browser.md describes format 1, which is that of a link without `v`.

import { keptInOrder, SAVED, SHEET, type Work } from "./work";

export interface Link {
  practice?: string;
  seed?: string;
  run?: string;
}

const FIELD = "(?:practice|seed|run|v)=";

export function isLink(fragment: string): boolean {
  return new RegExp(`^${FIELD}`).test(fragment);
}

/** Throws the reason if the link cannot be read. A `+` is a plus, and an `&` that starts no field is itself. */
export function readLink(fragment: string): Link {
  const fields = new Map<string, string>();
  for (const field of fragment.split(new RegExp(`&(?=${FIELD})`)).filter(Boolean)) {
    const at = field.indexOf("=");
    try {
      fields.set(field.slice(0, at), decodeURIComponent(field.slice(at + 1)));
    } catch {
      throw new Error("it is cut short, or holds a % that is not written as %25");
    }
  }
  if ((fields.get("v") ?? "1") !== "1") throw new Error("it was made by a later release of ringmat");
  const seed = fields.get("seed");
  if (seed !== undefined && !isSeed(seed)) throw new Error("its seed is not a whole number below 2^64");
  return { practice: fields.get("practice"), seed, run: fields.get("run") };
}

export function isSeed(text: string): boolean {
  return /^\d{1,20}$/.test(text) && BigInt(text) < 2n ** 64n;
}

/** Mail and chat programs end a link at a bracket or a quote, and drop a stop at its end, so those are encoded too. */
export function address(link: Link): string {
  const code = (mark: string) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
  const encoded = (text: string) => encodeURIComponent(text.toWellFormed()).replace(/[!'()*.~_]/g, code);
  const fields = Object.entries(link).flatMap(([name, value]) => (value ? [`${name}=${encoded(value)}`] : []));
  return `${location.href.split("#")[0]}#${fields.join("&")}`;
}

/** Whether what was typed gives the same work again without the files that the user gave the page. */
export function standsAlone(work: Work): boolean {
  const outputs = work.entries.flatMap((entry) => entry.outputs);
  const made = new Set(outputs.flatMap((output) => (output.kind === "download" ? output.name : [])));
  if (work.isReplayable && work.link && readLink(work.link).practice !== undefined) made.add(SHEET);
  const isUsed = (name: string) => !made.has(name) && work.entries.some((entry) => entry.source.includes(name));
  return work.isReplayable && ![...work.files.keys()].some(isUsed);
}

/** The saved files as one, with a header only where the format changes. */
function keptScript(work: Work): string {
  const lines = keptInOrder(work).flatMap(([, file]) => (file ? file.trimEnd().split("\n") : []));
  let header = "";
  const isNeeded = (line: string) => {
    if (!line.startsWith(SAVED)) return !line.startsWith("#");
    const isNew = line !== header;
    header = line;
    return isNew;
  };
  return lines.filter(isNeeded).join("\n");
}

/** What was typed, if that stands alone, and otherwise the variables, functions and assumptions. */
export function linkTo(work: Work): Link {
  if (!standsAlone(work)) return { run: keptScript(work) };
  const run = work.entries.flatMap((entry) => entry.source || []).join("\n");
  return { practice: work.link && readLink(work.link).practice, run, seed: work.seed };
}
