// The module against the program, and its LaTeX against the page's typesetter.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { native, project, require } from "./browser.mjs";
import { enter, freshMachine, pipe } from "./module.mjs";

const { lessons, topics } = await (await freshMachine()).serve({ do: "catalogue" });

test("a seed poses the numbers of the program's sheet, on every topic", async () => {
  assert.ok(topics.length > 30);
  for (const [k, { name }] of topics.entries()) {
    const [path, seed] = [project(`docs/practice/${name}.rmat`), String(2n ** BigInt(2 * (k % 32)) + 6n)];
    const machine = await freshMachine(seed);
    await machine.serve({ do: "put", name: "s.rmat", bytes: readFileSync(path) });
    const posed = (await pipe(":practice s.rmat", machine)).stdout.trim();
    const sheet = native(["--format", "plain", "--sheet", "--seed", seed, path]);
    assert.match(posed, /^1\. /m);
    assert.equal(sheet.slice(0, posed.length), posed, name);
  }
});

test("each data file is read as the program reads it", async () => {
  const files = readdirSync(project("tests/cases/files"), { withFileTypes: true }).filter((file) => file.isFile());
  const readable = [];
  for (const { name } of files) {
    const path = project(`tests/cases/files/${name}`);
    const machine = await freshMachine();
    await machine.serve({ do: "put", name, bytes: readFileSync(path) });
    const { status, stdout } = await pipe(`load("${name}")`, machine);
    const inProgram = () => native(["--format", "plain"], `load("${path}")`);
    if (status === 0) assert.equal(stdout, inProgram(), name);
    else assert.throws(inProgram, undefined, name);
    if (status === 0) readable.push(name);
  }
  assert.ok(readable.some((name) => name.endsWith(".xlsx")));
});

test("KaTeX sets every formula of the lessons and of each topic's working, wide and narrow", async () => {
  const { renderToString } = require("katex");
  const scripts = [
    ...lessons.map(({ name }) => `:lesson ${name}`),
    ...topics.map(({ name }) => `:practice ${name}\n:hint\n:reveal`),
  ];
  for (const columns of [36, 80]) {
    for (const script of scripts) {
      const outputs = await enter(await freshMachine("1"), script, columns);
      const phrases = outputs.flatMap((output) => output.phrases ?? []);
      const formulas = [
        ...outputs.flatMap((output) => (output.kind === "display" ? output.latex : [])),
        ...phrases.flatMap(([kind, text]) => (kind === "math" ? text : [])),
      ];
      assert.ok(formulas.length > 0 && !outputs.some((output) => output.kind === "error"), script);
      for (const latex of formulas) renderToString(latex, { strict: "ignore" });
    }
  }
});
