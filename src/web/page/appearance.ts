// Large type, the theme, and the room that a touch keyboard leaves.

import { part } from "./dom";
import { stored } from "./store";

const root = document.documentElement;

/** Ties a button to a class of the root. `usual` holds until the user chooses, and a choice holds for this visit even
 * where it cannot be stored. */
function toggle(name: string, usual: MediaQueryList | null, changed: () => void) {
  const key = `ringmat.1.${name}`;
  let choice = stored(() => localStorage.getItem(key));
  const apply = () => {
    const isOn = choice === null ? (usual?.matches ?? false) : choice === "on";
    root.classList.toggle(name, isOn);
    part(name).setAttribute("aria-pressed", String(isOn));
    changed();
  };
  part(name).addEventListener("click", () => {
    const chosen = root.classList.contains(name) ? "off" : "on";
    choice = chosen;
    stored(() => localStorage.setItem(key, chosen));
    apply();
  });
  usual?.addEventListener("change", apply);
  apply();
}

/** A change of the room for formulas is announced as a resize. */
export function setUpAppearance() {
  const resized = () => dispatchEvent(new Event("resize"));
  toggle("dark", matchMedia("(prefers-color-scheme: dark)"), () => {});
  toggle("large", null, resized);
  void Promise.allSettled([...document.fonts].map((font) => font.load())).then(resized);

  // Safari lays its keyboard over the page, and only this tells of it.
  const viewport = window.visualViewport;
  viewport?.addEventListener("resize", () => {
    if (viewport.scale > 1.01) return;
    root.style.setProperty("--height", `${viewport.height}px`);
    scrollTo(0, 0);
  });
}

/** The digits that fit on a line of the log. */
export function columns(): number {
  const ruler = part("ruler");
  const digit = 0.6 * Number.parseFloat(getComputedStyle(ruler).fontSize);
  return Math.max(36, Math.min(100, Math.floor(ruler.clientWidth / digit)));
}
