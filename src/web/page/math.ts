// LaTeX as elements: drawn for the eye, and as MathML for a screen reader.

import katex from "katex";
import { element } from "./dom";

/** The LaTeX of a comment is someone else's: it gets no links, no images, no styles and no vast sizes. */
const OPTIONS = { trust: false, strict: "ignore", maxSize: 20, maxExpand: 100_000, throwOnError: true } as const;
const LEAST_SCALE = 0.7;

export function math(latex: string, displayMode = false): HTMLElement {
  const made = element("span", "math");
  try {
    katex.render(latex, made, { ...OPTIONS, displayMode });
    return made;
  } catch {
    return element("code", "", latex);
  }
}

/** On a line of its own, flush left. Unlike KaTeX's own display, a long sum or number breaks. */
export function display(latex: string): HTMLElement {
  const isEnvironment = /^\s*\\begin\{(align|gather|equation)\*?\}/.test(latex);
  const breakable = latex.replace(/\d{40,}/g, (digits) => digits.replace(/\d{10}(?=\d)/g, "$&\\allowbreak "));
  return element("span", "display fitted", isEnvironment ? math(latex, true) : math(`\\displaystyle ${breakable}`));
}

/** Shrinks what is a little too wide. What is still too wide scrolls, by the keyboard too. */
export function fit(roots: Element[]) {
  const all = roots.flatMap((root) => [root, ...root.querySelectorAll(".fitted")]);
  const blocks = all.filter((own): own is HTMLElement => own.matches(".fitted"));
  for (const block of blocks) block.style.removeProperty("--scale");
  const scales = blocks.map((block) => block.clientWidth / block.scrollWidth);
  for (const [k, block] of blocks.entries()) {
    const scale = scales[k] ?? 1;
    if (scale < 1) block.style.setProperty("--scale", String(Math.max(LEAST_SCALE, scale * 0.98)));
  }
  for (const block of blocks) {
    if (block.scrollWidth > block.clientWidth) block.tabIndex = 0;
    else block.removeAttribute("tabindex");
  }
}
