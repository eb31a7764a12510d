// The comments of a lesson or a sheet, which are Markdown. Its tokens become elements from a fixed list, with no
// attribute of the author's: HTML, links and images stay the text that was written.

import MarkdownIt, { type StateInline, type Token } from "markdown-it";
import { element } from "./dom";
import { display, math } from "./math";

const TAGS = [
  "p",
  "em",
  "strong",
  "s",
  "ul",
  "ol",
  "li",
  "blockquote",
  "table",
  "thead",
  "tbody",
  "tr",
  "th",
  "td",
] as const;

/** By pandoc's rule, as in a handout, "$5 and $6" is text. */
const MATH = /\$\$(?<block>[\s\S]+?)\$\$|\$(?<inline>(?!\s)(?:\\.|[^$\\])+?)(?<!\s)\$(?!\d)|\\\((?<bracketed>.+?)\\\)/y;

function readMath(state: StateInline, isTrial: boolean): boolean {
  MATH.lastIndex = state.pos;
  const { block, inline, bracketed } = MATH.exec(state.src)?.groups ?? {};
  const latex = block ?? inline ?? bracketed;
  if (latex === undefined) return false;
  if (!isTrial) state.push(block ? "display" : "math", "", 0).content = latex;
  state.pos = MATH.lastIndex;
  return true;
}

/** In `A*B + B*A` the stars are products, and no emphasis. */
function readProduct(state: StateInline, isTrial: boolean): boolean {
  if (!/^[\p{L}\p{N})\]'$]\*[\p{L}\p{N}([$]$/u.test(state.src.slice(Math.max(0, state.pos - 1), state.pos + 2)))
    return false;
  if (!isTrial) state.pending += "*";
  state.pos += 1;
  return true;
}

const parser = new MarkdownIt({ html: false }).disable(["link", "image", "autolink", "reference", "code", "lheading"]);
parser.inline.ruler.before("escape", "math", readMath);
parser.inline.ruler.before("emphasis", "product", readProduct);

function leaf({ type, content }: Token): Node | string {
  if (type === "math") return math(content);
  if (type === "display") return display(content);
  if (type === "code_inline") return element("code", "", content);
  if (type === "fence") return element("pre", "fitted", content);
  if (type === "hardbreak") return element("br");
  if (type === "hr") return element("hr");
  return type === "softbreak" ? " " : content;
}

function opened(token: Token): HTMLElement {
  // The page's own title is the first level, and a script may start at any.
  const made = element(token.type === "heading_open" ? "h2" : (TAGS.find((tag) => tag === token.tag) ?? "span"));
  if (made instanceof HTMLOListElement) made.start = Number(token.attrGet("start") ?? 1);
  return made;
}

function fill(root: HTMLElement, tokens: Token[]) {
  const open = [root];
  for (const token of tokens) {
    const parent = open.at(-1) ?? root;
    if (token.nesting > 0) open.push(parent.appendChild(opened(token)));
    else if (token.nesting < 0) open.pop();
    else if (token.children) fill(parent, token.children);
    else parent.append(leaf(token));
  }
}

export function prose(markdown: string): HTMLElement {
  const root = element("div", "prose fitted");
  // A line of a formula that starts with a sign would otherwise start a list.
  const joined = markdown.replace(/\$\$[\s\S]+?\$\$/g, (formula) => formula.replaceAll("\n", " "));
  fill(root, parser.parse(joined, {}));
  return root;
}
