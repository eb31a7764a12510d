// Opens the built page from a file: address. RINGMAT_BROWSER=firefox chooses Firefox in place of Chromium.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { after, before } from "node:test";
import { fileURLToPath } from "node:url";

const root = new URL("../../", import.meta.url);
export const project = (path) => fileURLToPath(new URL(path, root));
/** The packages are those of src/web. */
export const require = createRequire(project("src/web/package.json"));
export const PAGE = new URL("target/web/ringmat.html", root).href;
export const IS_FIREFOX = process.env.RINGMAT_BROWSER === "firefox";
export const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 360, height: 640 }, ...(!IS_FIREFOX && { hasTouch: true, isMobile: true }) };

function onPath(...names) {
  const all = names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  return all.find(existsSync) ?? assert.fail(`${names[0]} is not on the path`);
}

export function launch() {
  const { chromium, firefox } = require("playwright-core");
  return IS_FIREFOX
    ? firefox.launch({ channel: "moz-firefox", executablePath: onPath("firefox", "firefox-esr") })
    : chromium.launch({ executablePath: onPath("chromium", "chromium-browser", "google-chrome") });
}

/** Firefox does not let a driver set these. */
const UNSET = { colorScheme: null, reducedMotion: null, forcedColors: null, contrast: null };

export function newContext(browser, options = DESKTOP) {
  return browser.newContext({ ...options, ...(IS_FIREFOX && UNSET) });
}

/** The output of the program that `cargo build` made. */
export function native(args, input = "") {
  return execFileSync(project("target/debug/ringmat"), args, { input, encoding: "utf8", stdio: "pipe" });
}

/** One tab, as its user sees it. */
export class Tab {
  /** Script errors, breaches of the security policy, and requests. */
  faults = [];

  constructor(page) {
    this.page = page;
    this.box = page.getByRole("textbox").first();
    this.log = page.getByRole("log");
    this.last = this.log.locator(".entry").last();
    page.on("pageerror", (error) => this.faults.push(String(error)));
    page.on("console", (message) => message.type() === "error" && this.faults.push(message.text()));
    page.on("request", (request) => /^(file|data|blob):/.test(request.url()) || this.faults.push(request.url()));
  }

  static async open(context, fragment = "", address = PAGE) {
    const tab = new Tab(await context.newPage());
    await tab.page.goto(address + fragment);
    await tab.idle();
    return tab;
  }

  idle() {
    return this.page.locator("#log[aria-busy=false]").waitFor({ state: "attached" });
  }

  async reload() {
    await this.page.reload();
    await this.idle();
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** Does what leads to a new entry, and returns the text of the last one. */
  async after(action) {
    const count = await this.log.locator(".entry").count();
    await action();
    await this.log.locator(".entry").nth(count).waitFor();
    await this.idle();
    return this.read(this.last);
  }

  async type(text) {
    await this.box.fill(text);
    await this.box.press("Enter");
  }

  run(text) {
    return this.after(() => this.type(text));
  }

  press(name) {
    return this.after(() => this.button(name).click());
  }

  /** The LaTeX of the value. */
  async value(text) {
    const shown = await this.run(text);
    assert.equal(await this.last.locator(".error").count(), 0, shown);
    return (await this.read(this.last.locator(".display").last())).replace(/^\$|\$$/g, "");
  }

  /** Its text, with each formula as its LaTeX between dollars, and without its buttons. */
  read(locator = this.log) {
    return locator.evaluate((element) => {
      const copy = element.cloneNode(true);
      for (const math of copy.querySelectorAll(".math")) {
        math.replaceWith(`$${math.querySelector("annotation").textContent.replace("\\displaystyle ", "")}$`);
      }
      for (const button of copy.querySelectorAll("button")) button.remove();
      for (const block of copy.querySelectorAll("p, pre, h2, .display")) block.append("\n");
      return copy.textContent.trim();
    });
  }

  choose(name, contents) {
    const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(contents) };
    return this.after(() => this.page.locator("input[type=file]").setInputFiles(file));
  }

  /** The link that the open dialog shows. */
  async link() {
    const link = await this.page.getByRole("textbox", { name: "The link" }).inputValue();
    await this.button("Close").click();
    return link.slice(link.indexOf("#"));
  }
}

/** For a file of tests. Each visitor has storage of their own, and a test fails if any of their tabs had a fault. */
export function visitors() {
  let browser;
  before(async () => {
    browser = await launch();
  });
  after(() => browser.close());
  return async (t, options) => {
    const context = await newContext(browser, options);
    const tabs = [];
    t.after(async () => {
      // Firefox says this of a worker that is ended in the middle of a statement.
      const faults = tabs.flatMap((tab) => tab.faults).filter((fault) => fault !== "uncaught exception: undefined");
      await context.close();
      assert.deepEqual(faults, []);
    });
    const open = async (...where) => tabs[tabs.push(await Tab.open(context, ...where)) - 1];
    return { context, open };
  };
}

export const runLink = (script) => `#run=${encodeURIComponent(script)}`;
