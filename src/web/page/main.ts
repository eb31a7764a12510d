// Starts the page: unpacks the module, and finds the work that the address asks for.

import { App } from "./app";
import { setUpAppearance } from "./appearance";
import { part } from "./dom";
import { rememberedId } from "./keeper";
import { isLink, type Link, readLink } from "./links";
import { Store } from "./store";
import { failure, newWork, randomSeed } from "./work";

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(text);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let k = 0; k < bytes.length; k++) bytes[k] = binary.charCodeAt(k);
  return bytes;
}

async function compile(): Promise<WebAssembly.Module> {
  await new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
  const packed = new Response(fromBase64(part("module").textContent ?? "")).body;
  const unpacked = packed?.pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(unpacked, { headers: { "Content-Type": "application/wasm" } }));
}

function linkInAddress(): string {
  const fragment = location.hash.slice(1);
  return isLink(fragment) ? fragment : "";
}

/** A link that cannot be read runs no part of itself. */
async function open(module: WebAssembly.Module, store: Store | null, fragment: string): Promise<App> {
  const stored = await store?.load(fragment, rememberedId()).catch(() => null);
  if (stored) {
    const app = new App(module, stored, store);
    app.sitting.resume().catch(giveUp);
    return app;
  }
  let [link, fault]: [Link, Error | null] = [{}, null];
  try {
    link = readLink(fragment);
  } catch (error) {
    fault = error as Error;
  }
  // As with --sheet, a sheet's seed is 1 unless one is given.
  const work = newWork(fragment, link.seed ?? (link.practice === undefined ? randomSeed() : "1"));
  work.isReplayable = !fault;
  const app = new App(module, work, store);
  app.sitting.begin(link).catch(giveUp);
  if (fault) app.sitting.say(failure(`this link cannot be opened: ${fault.message}`, "ask its sender for another"));
  return app;
}

function giveUp(error: unknown) {
  part("unable").hidden = false;
  console.error(error);
}

async function start() {
  setUpAppearance();
  const fragment = linkInAddress();
  // Another fragment is other work.
  addEventListener("popstate", () => location.reload());

  // What is entered before the calculator is ready waits for it.
  const box = part<HTMLTextAreaElement>("prompt");
  const early: string[] = [];
  const starting = new AbortController();
  const hold = (event: Event) => {
    event.preventDefault();
    early.push(box.value);
    box.value = "";
  };
  box.addEventListener("keydown", (event) => event.key === "Enter" && !event.shiftKey && hold(event), starting);
  part("run").addEventListener("click", hold, starting);
  if (matchMedia("(pointer: fine)").matches) box.focus();

  const app = await open(...(await Promise.all([compile(), Store.open()])), fragment);
  starting.abort();
  for (const text of early) void app.prompt.enter(text);
  await app.fillWelcome();
}

start().catch(giveUp);
