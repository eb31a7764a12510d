// The box in which entries are typed: Enter, history, completion, and the keys that a touch keyboard hides.

import type { Calculator } from "./calculator";
import { button, element, part } from "./dom";
import type { Completions } from "./protocol";

const MOST_OFFERED = 12;
/** Pasted data is not worth completing. */
const LONGEST_ASSISTED = 20_000;
const TOUCH_KEYS = ["[", "]", ";", "(", ")", "-", ",", "/", "=", "+", "*", "^", "<-", "'", ":"];
const NOTHING: Completions = { partial: "", names: [], signature: null };

export interface Listener {
  calculator: Calculator;
  history(): string[];
  enter(text: string): void;
  /** Enter was pressed on nothing. */
  goOn(): void;
}

function commonStart([first = "", ...rest]: string[]): string {
  let length = first.length;
  for (const name of rest) while (!name.startsWith(first.slice(0, length))) length -= 1;
  return first.slice(0, length);
}

export class Prompt {
  #box = part<HTMLTextAreaElement>("prompt");
  /** Lines that were entered, and wait to hear whether their brackets are closed. */
  #entered: string[] = [];
  #offer = { ...NOTHING, typed: "" };
  #isAsking = false;
  #lastKey = "";
  /** How far back in the history the box is, and what it held before it went there. */
  #recalled = { back: 0, draft: "" };

  constructor(private readonly listener: Listener) {
    this.#box.addEventListener("keydown", (event) => this.#press(event));
    this.#box.addEventListener("input", () => this.#changed());
    for (const move of ["keyup", "click"]) this.#box.addEventListener(move, () => this.#assist());
    part("run").addEventListener("click", () => this.submit());
    // Some touch keyboards do not name their keys, and Enter shows only in what it would do.
    this.#box.addEventListener("beforeinput", (event) => {
      if (event.inputType !== "insertLineBreak" || this.#lastKey === "Enter") return;
      event.preventDefault();
      this.submit();
    });
    const earlier = button("↑", () => this.#recall(1));
    earlier.ariaLabel = "Earlier entry";
    part("keys").append(earlier, ...TOUCH_KEYS.map((key) => button(key, () => this.#insert(key))));
    // A press on these must not take the focus, or a touch keyboard would close.
    for (const id of ["keys", "offers", "run", "classroom"])
      part(id).addEventListener("mousedown", (event) => event.preventDefault());
  }

  get text(): string {
    return this.#box.value;
  }

  set text(text: string) {
    this.#box.value = text;
    this.#changed();
  }

  focus() {
    this.#box.focus();
  }

  submit() {
    const text = this.text;
    this.text = "";
    this.#recalled.back = 0;
    void this.enter(text);
  }

  /** An entry with an open bracket comes back to the box, for its next line. */
  async enter(text: string) {
    if (!text.trim() && this.#entered.length === 0) return this.listener.goOn();
    if (this.#entered.push(text) > 1) return;
    while (this.#entered.length > 0) {
      const lines = this.#entered[0] ?? "";
      // After an empty line the entry is run as it is, and its error says what is missing.
      const isGivenUp = /\n\s*$/.test(lines);
      const closer = isGivenUp ? null : await this.listener.calculator.ask("closer", { text: lines }).catch(() => null);
      this.#entered.shift();
      if (closer === null) this.listener.enter(lines.trimEnd());
      else if (this.#entered.length > 0) this.#entered[0] = `${lines}\n${this.#entered[0]}`;
      else this.text = `${lines}\n${this.text}`;
    }
  }

  #press(event: KeyboardEvent) {
    this.#lastKey = event.isComposing ? "" : event.key;
    if (event.isComposing || event.shiftKey || event.altKey) return;
    const { value, selectionStart, selectionEnd } = this.#box;
    if (event.key === "Enter") this.submit();
    else if (event.key === "ArrowUp" && !value.slice(0, selectionStart).includes("\n")) this.#recall(1);
    else if (event.key === "ArrowDown" && !value.slice(selectionEnd).includes("\n")) this.#recall(-1);
    else if (event.key !== "Tab" || !this.#complete()) return;
    event.preventDefault();
  }

  #recall(steps: number) {
    const history = this.listener.history();
    const back = this.#recalled.back + steps;
    if (back < 0 || back > history.length) return;
    const draft = this.#recalled.back === 0 ? this.text : this.#recalled.draft;
    this.#recalled = { back, draft };
    this.text = back === 0 ? draft : (history.at(-back) ?? "");
  }

  #typed(): string {
    return this.text.slice(0, this.#box.selectionStart);
  }

  /** Whether there was anything to add. If not, Tab moves on as it does everywhere, to the offers. */
  #complete(): boolean {
    const { partial, names, typed } = this.#offer;
    const common = commonStart(names);
    if (typed !== this.#typed() || common.length <= partial.length) return false;
    this.#insert(common, partial.length);
    return true;
  }

  #insert(text: string, replaced = 0) {
    const { selectionStart, selectionEnd } = this.#box;
    this.#box.setRangeText(text, selectionStart - replaced, selectionEnd, "end");
    this.focus();
    this.#changed();
  }

  #changed() {
    this.#box.style.height = "auto";
    this.#box.style.height = `${this.#box.scrollHeight}px`;
    void this.#assist();
  }

  async #assist() {
    if (this.#isAsking) return;
    this.#isAsking = true;
    while (this.#offer.typed !== this.#typed()) {
      const typed = this.#typed();
      const isWorthIt = typed.trim() && typed.length <= LONGEST_ASSISTED;
      this.#offer = { ...NOTHING, typed };
      if (!isWorthIt) this.#showOffer();
      else
        this.#offer = {
          ...(await this.listener.calculator.ask("complete", { text: typed }).catch(() => NOTHING)),
          typed,
        };
      // Every name at all is no offer.
      if (!this.#offer.partial && !/^:\w+ $|"$/.test(typed)) this.#offer.names = [];
      if (typed === this.#typed()) this.#showOffer();
    }
    this.#isAsking = false;
  }

  #showOffer() {
    const { partial, names, signature, typed } = this.#offer;
    const isWorthOffering = partial.length !== 1 || /^:/.test(typed);
    const offered = names.filter((name) => isWorthOffering && name !== partial).slice(0, MOST_OFFERED);
    const take = (name: string) => typed === this.#typed() && this.#insert(name, partial.length);
    const offers = offered.map((name) => button(name, () => take(name)));
    part("offers").replaceChildren(...offers);
    const advice = typed.includes("\n") ? "Enter runs it once its brackets are closed" : "";
    part("signature").replaceChildren(offers.length > 0 ? "" : signature ? element("code", "", signature) : advice);
  }
}
