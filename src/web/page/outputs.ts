// Each kind of output as an element.

import { button, type Child, copyButton, element } from "./dom";
import { display, math } from "./math";
import { figure, type Turn } from "./picture";
import { prose } from "./prose";
import type { MarkedLine, Output, Phrases, Spans } from "./protocol";

/** What the buttons of an output do. */
export interface Actions {
  turn: Turn;
  enter(text: string): void;
  download(name: string): void;
  shareSheet(name: string): void;
}

/** Of longer pasted data, only the start is shown. */
const LONGEST_ECHO = 10_000;

/** The class for each of the terminal's colours. */
const ROLES = new Map([
  ["1", "heading"],
  ["2", "faint"],
  ["32", "comment"],
  ["33", "number"],
  ["35", "keyword"],
  ["36", "name"],
  ["94", "function"],
  ["1;31", "failure"],
  ["1;32", "success"],
  ["1;33", "marked"],
]);

function coloured(spans: Spans): Child[] {
  return spans.map(([colour, text]) => (ROLES.has(colour) ? element("span", ROLES.get(colour), text) : text));
}

export function code(spans: Spans): HTMLElement {
  const clipped = spans.map(([colour, text]): Spans[number] => [
    colour,
    text.length > LONGEST_ECHO ? `${text.slice(0, LONGEST_ECHO / 10)} …` : text,
  ]);
  return element("pre", "input", ...coloured(clipped));
}

function phrases(all: Phrases): Child[] {
  return all.map(([kind, text]) => (kind === "math" ? math(text) : kind === "code" ? element("code", "", text) : text));
}

function verdict(finding: string, all: Phrases): HTMLElement {
  const [first, ...rest] = phrases(all);
  const lead = typeof first === "string" && first.startsWith(finding);
  const start = lead ? [element("strong", "", finding), first.slice(finding.length)] : [first ?? ""];
  return element("p", `verdict ${finding.toLowerCase()}`, ...start, ...rest);
}

function markedLine({ place, before, fault, after }: MarkedLine): HTMLElement[] {
  const line = element("pre", "", before, element("mark", "", fault || " "), after);
  return place ? [element("p", "faint", place), line] : [line];
}

function sheetButtons(name: string, actions: Actions): HTMLElement[] {
  return [
    button("Pose its questions", () => actions.enter(`:practice ${name}`)),
    button("Make a link for a class", () => actions.shareSheet(name)),
  ];
}

/** `null` for what shows nothing, such as a kind from a later release. */
export function render(output: Output, actions: Actions): HTMLElement | null {
  switch (output.kind) {
    case "display":
      return display(output.latex);
    case "sentence":
      return element("p", "fitted", ...phrases(output.phrases));
    case "verdict":
      return verdict(output.finding, output.phrases);
    case "prose":
      return output.markdown.trim() ? prose(output.markdown) : null;
    case "code":
      return code(output.spans);
    case "text":
      return element("pre", "text fitted", ...coloured(output.spans));
    case "picture":
      return figure(output, actions.turn);
    case "copies": {
      const { plain, latex } = output;
      const copies = element("div", "copies");
      if (plain) copies.append(copyButton("Copy text", () => plain, "quiet"));
      if (latex) copies.append(copyButton("Copy LaTeX", () => latex, "quiet"));
      return copies;
    }
    case "note":
      return element("p", "note", element("strong", "", "note: "), output.text);
    case "error":
      return element(
        "div",
        "error",
        element("p", "", element("strong", "", "error: "), output.message),
        ...(output.line ? markedLine(output.line) : []),
        ...output.hints.map((hint) => element("p", "hint", ...phrases(hint))),
      );
    case "download":
      return element(
        "div",
        "buttons",
        button(`Download ${output.name}`, () => actions.download(output.name)),
      );
    case "script":
      return element(
        "div",
        "buttons",
        element("code", "", output.name),
        button("Run it", () => actions.enter(`:run ${output.name}`), "primary"),
        ...(output.isSaved ? [] : sheetButtons(output.name, actions)),
      );
    default:
      return null;
  }
}
