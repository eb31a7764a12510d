// node tests/web/bench.mjs PROGRAM measures the built page, against a release build of the program on one thread.

import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { launch, newContext, PAGE, project, runLink, Tab } from "./browser.mjs";

const ROUNDS = 7;
const program = process.argv[2] ?? project("target/release/ringmat");
const lessons = readdirSync(project("docs/lessons")).map((file) => file.replace(".rmat", ""));
const browser = await launch();

/** Other work on the machine only ever adds time. */
async function least(measure) {
  const all = [];
  for (let round = 0; round < ROUNDS; round++) all.push(await measure());
  return Math.min(...all);
}

/** In a new profile each time, so that nothing is compiled or stored. */
async function inNewTab(fragment, measure) {
  const context = await newContext(browser);
  await context.addInitScript(() => {
    // When the first formula is in the page, and what the worker has spent on statements.
    new MutationObserver(() => {
      if (document.querySelector("#log math")) window.answered ??= performance.now();
    }).observe(document, { childList: true, subtree: true });
    window.computed = 0;
    window.Worker = class extends Worker {
      postMessage(message) {
        const count = ({ data }) => {
          if ("output" in data) return;
          if (message.request?.do === "run") window.computed += data.milliseconds;
          this.removeEventListener("message", count);
        };
        this.addEventListener("message", count);
        super.postMessage(message);
      }
    };
  });
  const result = await measure(await Tab.open(context, fragment));
  await context.close();
  return result;
}

/** All the lessons in one sitting, each to its end. */
const script = lessons.map((name) => `:lesson ${name}`).join("\n");

function inProgram(format) {
  const started = performance.now();
  execFileSync(program, ["--threads", "1", "--format", format], { input: script, stdio: "pipe" });
  return performance.now() - started;
}

async function inPage(tab, format, isAgain) {
  await tab.choose("lessons.rmat", `:format ${format}\n${script}`);
  if (isAgain) await tab.run(":run lessons.rmat\n:clear");
  await tab.page.evaluate(() => Object.assign(window, { computed: 0 }));
  await tab.run(":run lessons.rmat");
  return tab.page.evaluate(() => window.computed);
}

console.log(`the file: ${(statSync(fileURLToPath(PAGE)).size / 1e6).toFixed(2)} MB`);
const first = await least(() =>
  inNewTab(runLink("inv([2 1; 7 4])"), (tab) => tab.page.evaluate(() => window.answered)),
);
console.log(`the first answer: ${first.toFixed(0)} ms after opening`);
for (const [format, isAgain] of [
  ["plain", false],
  ["plain", true],
  ["table", false],
]) {
  const native = await least(() => inProgram(format));
  const page = await least(() => inNewTab("", (tab) => inPage(tab, format, isAgain)));
  const times = `${page.toFixed(0)} ms, against ${native.toFixed(0)} ms: ${(page / native).toFixed(1)} times`;
  console.log(`${lessons.length} lessons as ${format}, the ${isAgain ? "second" : "first"} time: ${times}`);
}
await browser.close();
