// Files that are chosen or dropped.

import { part } from "./dom";
import type { Prompt } from "./prompt";
import type { Sitting } from "./sitting";
import { failure, note, SAVED } from "./work";

const MOST_BYTES = 256 << 20;

/** A name that can be typed in a command and between quotes. */
function typable(name: string): string {
  return name.replace(/["“”#;\\\p{Cc}]/gu, "_").trim();
}

async function take(file: File, sitting: Sitting, prompt: Prompt) {
  const name = typable(file.name);
  if (file.size > MOST_BYTES)
    return sitting.say(failure(`${name} is too large: the limit is 256 MiB`, "load a part of it"));
  const buffer = await file.arrayBuffer().catch(() => null);
  if (!buffer) return sitting.say(failure(`cannot read ${name}`, "give the page files, and not their folder"));
  const bytes = new Uint8Array(buffer);

  const isSaved = new TextDecoder().decode(bytes.subarray(0, 40)).startsWith(SAVED);
  // Notepad and mail programs add .txt, and a browser numbers a second download.
  if (isSaved || /\.rmat\b/i.test(name)) return sitting.addFile(name, bytes, { kind: "script", name, isSaved });
  await sitting.addFile(name, bytes, note(`the page has ${name} now, and load("${name}") reads it`));
  prompt.text ||= `load("${name}")`;
  prompt.focus();
}

export function acceptFiles(sitting: Sitting, prompt: Prompt) {
  const takeAll = async (files: File[]) => {
    for (const file of files) await take(file, sitting, prompt);
  };
  const chooser = part<HTMLInputElement>("chooser");
  part("open").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    void takeAll([...(chooser.files ?? [])]);
    chooser.value = "";
  });

  for (const kind of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(kind, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", kind === "dragover");
      if (kind === "drop") void takeAll([...event.dataTransfer.files]);
    });
  }
}
