// The cases of tests/cases that need no file or flag, in the module. tests/cases/main.rs gives their format.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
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

test("the cases give the same output in the module", async (t) => {
  const fitting = all.filter(({ script, hasFlags }) => !hasFlags && !NEEDS_A_FILE.test(script));
  const faults = [];
  for (const own of fitting) {
    await check(own).catch((error) =>
      faults.push(`${own.file}: ${own.script.slice(0, 300)}${String(error).slice(0, 500)}`),
    );
  }
  t.diagnostic(`${fitting.length - faults.length} of ${fitting.length} agree; ${all.length} cases in all`);
  assert.ok(fitting.length > all.length / 2);
  assert.equal(faults.length, 0, faults.join("\n\n"));
});
