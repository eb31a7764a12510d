// The cases of tests/cases that need no file or flag, in the module. tests/cases/main.rs gives their format.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { project } from "./browser.mjs";
import { freshMachine, pipe } from "./module.mjs";

const NEEDS_A_FILE = /\bload\s*\(|:run\b|:save\b|:practice \S*[./]|\.(svg|tex|tikz)"/;

function read(block) {
  const own = { script: "", hasFlags: false, status: 0, stdout: [], patterns: [] };
  for (const line of block.split("\n").filter((line) => line && !line.startsWith("#"))) {
    const [mark, rest] = [line.slice(0, 2), line.slice(2)];
    if (mark === "> ") own.script += `${rest}\n`;
    else if (mark === "$ ") own.hasFlags = true;
    else if (mark === "~ " || mark === "! ") own.patterns.push(rest);
    else own.stdout.push(line);
    if (mark === "! ") own.status = 1;
  }
  return own;
}

/** Rust's patterns differ in their flags, and in the anchors for a whole text. */
function pattern(rust) {
  if (rust.includes("(?-i:")) return new RegExp(rust.replaceAll("(?-i:", "(?:"));
  const [, flags = "", body] = /^(?:\(\?([sm]+)\))?(.*)$/.exec(rust);
  return new RegExp(body.replaceAll("\\A", "(?<![^])").replaceAll("\\z", "(?![^])"), `i${flags}`);
}

async function check({ script, status, stdout, patterns }) {
  const given = await pipe(script, await freshMachine());
  const literals = stdout.join("\n").split("...");
  const wanted = literals.map((literal) => literal.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join(".*");
  assert.equal(given.status, status, given.stderr);
  assert.match(given.stdout.replace(/\n+$/, ""), new RegExp(`^${wanted}$`, "s"));
  for (const rust of patterns) assert.match(given.stderr, pattern(rust));
}

const all = readdirSync(project("tests/cases"))
  .filter((name) => name.endsWith(".txt"))
  .flatMap((file) => {
    const blocks = readFileSync(project(`tests/cases/${file}`), "utf8").split("\n\n");
    return blocks.map((block) => ({ file, ...read(block) }));
  })
  .filter(({ script, hasFlags }) => script || hasFlags);

const fitting = all.filter(({ script, hasFlags }) => !hasFlags && !NEEDS_A_FILE.test(script));

// Node.js 20 cannot switch stacks as a browser does, so the cases run in a thread whose one stack holds the deepest.
if (isMainThread) {
  test("the cases give the same output in the module", async (t) => {
    const [faults] = await once(
      new Worker(new URL(import.meta.url), { resourceLimits: { stackSizeMb: 64 } }),
      "message",
    );
    t.diagnostic(`${fitting.length - faults.length} of ${fitting.length} agree; ${all.length} cases in all`);
    assert.ok(fitting.length > all.length / 2);
    assert.equal(faults.length, 0, faults.join("\n\n"));
  });
} else {
  const faults = [];
  for (const own of fitting) {
    await check(own).catch((error) =>
      faults.push(`${own.file}: ${own.script.slice(0, 300)}${String(error).slice(0, 500)}`),
    );
  }
  parentPort.postMessage(faults);
}
