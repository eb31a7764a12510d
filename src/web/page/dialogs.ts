// The dialogs: a link to the work, a link to a sheet, and the work that this browser keeps.

import { button, type Child, copyButton, element, part } from "./dom";
import { goToWork } from "./keeper";
import { address, isSeed, type Link, linkTo, standsAlone } from "./links";
import type { Sitting } from "./sitting";
import type { Store, Summary } from "./store";
import { failure, type Work } from "./work";

/** Firefox opens no longer address. */
const LONGEST_LINK = 1_000_000;
/** Mail and chat programs may cut a longer one. */
const SAFE_LINK = 8000;

function show(title: string, ...contents: Child[]) {
  part("dialog-title").textContent = title;
  part("dialog-body").replaceChildren(...contents);
  const dialog = part<HTMLDialogElement>("dialog");
  if (!dialog.open) dialog.showModal();
}

function paragraph(text: string, className = ""): HTMLElement {
  return element("p", className, text);
}

function linkView(link: Link): Child[] {
  const text = address(link);
  if (text.length > LONGEST_LINK) return [paragraph("This is too much for a link. Send a file: type :save work.rmat.")];
  const field = Object.assign(element("input"), { value: text, readOnly: true, ariaLabel: "The link" });
  field.addEventListener("focus", () => field.select());
  const view = [
    element(
      "div",
      "field",
      field,
      copyButton("Copy", () => text, "primary"),
    ),
  ];
  if (location.protocol === "file:") {
    const advice = "This page is open from your disk, so the link works only here. For others, put ringmat.html on a";
    view.push(element("div", "note", `${advice} website and make the link there.`));
  }
  if (text.length > SAFE_LINK) view.push(element("div", "note", "It is long, and some mail programs would cut it."));
  return view;
}

export function shareWork(work: Work) {
  const title = "A link to this work";
  const forSheets = paragraph("For a link that poses a sheet of questions, choose its script with Open.", "faint");
  const link = linkTo(work);
  if (!link.run && !link.practice) return show(title, paragraph("There is nothing to link to yet."), forSheets);
  const holdsEntries = standsAlone(work);
  if (!holdsEntries && [...work.kept.values()].includes(false)) {
    return show(title, paragraph("This is too much for a link. Send a file: type :save work.rmat."));
  }
  const contents = holdsEntries
    ? "The link holds all that you have entered here, and runs it again for whoever opens it."
    : "The link holds your variables, functions and assumptions, with any data that you loaded into them.";
  show(title, paragraph(contents), ...linkView(link), forSheets);
}

export async function shareSheet(name: string, sitting: Sitting) {
  const script = await sitting.calculator.ask("read", { name });
  if ("error" in script) return sitting.say(failure(script.error, "save it as UTF-8 text, and open it again"));
  const seed = Object.assign(element("input"), { value: "1", inputMode: "numeric" });
  const view = element("div");
  const update = () => {
    const link = { practice: script.text, seed: seed.value.trim() };
    view.replaceChildren(...(isSeed(link.seed) ? linkView(link) : [paragraph("A seed is a whole number.")]));
  };
  seed.addEventListener("input", update);
  update();
  const explanation = `The link poses the questions of ${name} and marks the answers. Each seed gives other numbers.`;
  const caution =
    "The script is in the link, and Reveal shows each answer. So it is for practice, and not for an exam.";
  show(
    "A link for a class",
    paragraph(explanation),
    element("label", "field", "Seed", seed),
    view,
    paragraph(caution, "faint"),
  );
}

export async function listWork(store: Store | null) {
  const fresh = button("Start afresh", () => goToWork("", "new"), "primary");
  if (!store) {
    const advice = "This browser grants no storage, so starting afresh loses this work. Type :save work.rmat first.";
    return show("Your work", paragraph(advice), fresh);
  }
  const row = ({ id, link, title, updated }: Summary) => {
    const when = new Date(updated).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });
    const details = [when, link && "from a link", id === store.id && "open now"].filter(Boolean).join(" · ");
    const label = [element("code", "", title || (link ? "A sheet" : "Files")), element("span", "faint", details)];
    const remove = async () => {
      if (!confirm("Delete this work from the browser, for good?")) return;
      await store.delete(id);
      if (id === store.id) goToWork("", "new");
      else await listWork(store);
    };
    return element(
      "li",
      "",
      button(label, () => goToWork(link, id), "stored"),
      button("Delete", remove, "quiet"),
    );
  };
  const rows = element("ul", "work", ...(await store.list()).map(row));
  show(
    "Your work",
    paragraph("It is kept in this browser, and nowhere else. Starting afresh deletes none of it."),
    fresh,
    rows,
  );
}
