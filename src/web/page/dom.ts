// The page makes every element here, and text only ever becomes a text node.

export type Child = Node | string;

export function element<K extends keyof HTMLElementTagNameMap>(tag: K, className = "", ...children: Child[]) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  for (const child of children) made.append(child);
  return made;
}

export function button(label: Child | Child[], press: () => void, className = ""): HTMLButtonElement {
  const made = element("button", className, ...[label].flat());
  made.type = "button";
  made.addEventListener("click", press);
  return made;
}

/** An element of index.html. */
export function part<T extends HTMLElement = HTMLElement>(id: string): T {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page lacks #${id}`);
  return found as T;
}

export function download(name: string, contents: BlobPart) {
  const link = element("a");
  link.href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A page on plain http has no `navigator.clipboard`, but may still answer a command to copy. */
async function toClipboard(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const supply = (event: ClipboardEvent) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", supply);
    const isCopied = document.execCommand("copy");
    document.removeEventListener("copy", supply);
    return isCopied;
  }
}

/** It tells for a moment how the copying went. */
export function copyButton(label: string, text: () => string, className = ""): HTMLButtonElement {
  const copy = async () => {
    made.textContent = (await toClipboard(text())) ? "Copied" : "Not allowed";
    setTimeout(() => made.replaceChildren(label), 1200);
  };
  const made = button(label, copy, className);
  return made;
}
