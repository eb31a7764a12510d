// Nothing is lost.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { IS_FIREFOX, native, project, runLink, visitors } from "./browser.mjs";

const visitor = visitors();
const open = async (t, fragment) => (await visitor(t)).open(fragment);

const ENDLESS = "sum(sum(gcd(j, k) for j in 1..100000) for k in 1..100000)";
/** Long enough that a snapshot is taken after it. */
const SLOW = "sum(sum(gcd(j, k) for j in 1..600) for k in 1..600)";

async function stop(tab, text) {
  await tab.type(text);
  await tab.button("Stop").click();
  await tab.idle();
  assert.match(await tab.read(tab.last), /stopped/);
}

for (const [kind, first] of [
  ["the journal", "1"],
  ["a snapshot", SLOW],
]) {
  test(`Stop and a reload keep the variables, ans, the board, the question and the draws, by ${kind}`, async (t) => {
    const tab = await open(t, `${runLink("f(x) = x^2\nA = inv([k 1; 0 1])\nask 6*7\nreduce [1 2; 3 4]")}&seed=5`);
    await tab.run(first);
    await stop(tab, `b = 3; b + 10; ${ENDLESS}; b = 4`);
    const transcript = await tab.read();
    await tab.reload();
    assert.equal(await tab.read(), transcript);
    assert.equal(await tab.value("ans + f(b)"), "22");
    assert.match(await tab.run("subs(A, k, 0)"), /error/);
    assert.match(await tab.run("R2 <- R2 - 3R1"), /0 & \\boxed\{-2\}/);
    assert.match(await tab.run(":answer 42"), /Right/);
    const draw = "random(1, 1, 0, 10^9)[1]";
    assert.equal(await tab.value(draw), native(["--seed", "5", "-e", draw]).trim());
  });
}

test("a reload during long work keeps what had finished, and does not run the rest", async (t) => {
  const tab = await open(t);
  await tab.type(`a = 8; ${ENDLESS}`);
  await tab.page.getByText("2 s").waitFor();
  await tab.reload();
  assert.match(await tab.read(), /closed while this ran/);
  assert.equal(await tab.value("a"), "8");
});

test("a reload keeps what is typed and not yet run", async (t) => {
  const tab = await open(t);
  await tab.box.fill("[1 2\n3");
  await tab.reload();
  assert.equal(await tab.box.inputValue(), "[1 2\n3");
});

test("a refusal for depth or memory keeps the variables", async (t) => {
  const tab = await open(t);
  await tab.run("a = 5; f(n) = if(n == 0, 0, 1 + f(n - 1))");
  assert.equal(await tab.value("f(1900)"), "1900");
  assert.match(await tab.run("f(100000)"), /nested too deeply/);
  assert.match(await tab.run("ones(4000, 4000)*10^1000"), /too much memory/);
  assert.equal(await tab.value("a + f(2)"), "7");
});

test("a link gives the same work, and leaves the visitor's own alone", async (t) => {
  const sender = await open(t);
  const drawn = await sender.value("a = random(1, 1, 0, 10^9)[1] + 0 # 100% & more");
  await stop(sender, `b = 2; ${ENDLESS}`);
  await sender.button("Link").click();
  const link = await sender.link();

  const { open: visit } = await visitor(t);
  await (await visit()).run("a = 1; mine = 2");
  const tab = await visit(link);
  assert.equal(`a = ${await tab.value("a + b - 2")}`, drawn);
  assert.doesNotMatch(await tab.run(":vars"), /mine/);
  await Promise.all([tab.page.waitForEvent("load"), tab.button("Go to my own").click()]);
  await tab.idle();
  assert.equal(await tab.value("a + mine"), "3");
});

test("two tabs do not write over each other", async (t) => {
  const { open: visit } = await visitor(t);
  const first = await visit();
  await first.run("a = 1");
  const second = await visit();
  await second.run("a = 2");
  await first.run("a = a + 10");
  for (const [tab, value] of [
    [first, "11"],
    [second, "2"],
  ]) {
    await tab.reload();
    assert.equal(await tab.value("a"), value);
  }
  await first.button("Work").click();
  await first.button("Delete").nth(1).waitFor();
  await Promise.all([first.page.waitForEvent("load"), first.button("Start afresh").click()]);
  await first.idle();
  assert.match(await first.run(":vars"), /no variables/);
});

test("work of format 1 from another build opens", async (t) => {
  const tab = await open(t);
  const stored = JSON.parse(readFileSync(project("tests/saved/page-1.json"), "utf8"));
  await tab.page.evaluate(async ({ summary, parts }) => {
    const done = (request, event) => new Promise((resolve) => request.addEventListener(event, resolve));
    const database = (await done(indexedDB.open("ringmat"), "success")).target.result;
    const transaction = database.transaction(["summaries", "parts"], "readwrite");
    parts.kept = new Map(parts.kept);
    parts.files = new Map(parts.files.map(([name, text]) => [name, new TextEncoder().encode(text)]));
    transaction.objectStore("summaries").put(summary);
    for (const [name, part] of Object.entries(parts)) transaction.objectStore("parts").put(part, [summary.id, name]);
    await done(transaction, "complete");
  }, stored);
  await tab.reload();
  assert.match(await tab.read(), /^A = \[1 2; 3 4\][\s\S]*Wrong[\s\S]*variables and functions are restored/);
  assert.equal(await tab.value('f(det(A)) + dim(V) + sum(load("m.csv"))'), "15");
});

test("without storage it works, and says so", async (t) => {
  const { context, open: visit } = await visitor(t);
  await context.addInitScript(() => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    for (const name of ["indexedDB", "localStorage"]) Object.defineProperty(window, name, { get });
  });
  const tab = await visit();
  await tab.run("a = 2");
  await stop(tab, ENDLESS);
  assert.equal(await tab.value("a"), "2");
  assert.ok(await tab.page.getByText("grants no storage").isVisible());
});

test("load takes a file that is chosen or dropped, and a link then holds the values", async (t) => {
  const tab = await open(t);
  assert.match(await tab.run('load("m.csv")'), /no such file[\s\S]*Open/);
  await tab.choose("m.csv", "\ufeff1,2\r\n3,4\r\n");
  assert.equal(await tab.box.inputValue(), 'load("m.csv")');
  const drop = () => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["5 6\n"], "v.txt"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  };
  await tab.after(() => tab.page.evaluate(drop));
  await tab.reload();
  await tab.run('p = load("v.txt")*load("m.csv")');
  await tab.run("assume k > 0; f(x) = abs(k)*x; g(x) = x^2; S = {(x, y) : y >= g(x)}");
  await tab.button("Link").click();
  const link = await tab.link();
  assert.equal(link.match(/format/g).length, 1);
  const other = await open(t, link);
  assert.match(await other.value("p"), /23 & 34/);
  assert.equal(await other.value("f(1)"), "k");
  assert.match(await other.value("(1, 2) in S"), /true/);
});

test("saved files pass between the page and the program", { skip: IS_FIREFOX }, async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "ringmat-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const [fromPage, fromProgram] = [join(folder, "page.rmat"), join(folder, "program.rmat")];
  const tab = await open(t);
  const downloading = tab.page.waitForEvent("download");
  await tab.run("A = [1 sqrt(2); x 4]; f(t) = t + 1; :save page.rmat");
  await (await downloading).saveAs(fromPage);
  native([], `:run ${fromPage}\nd = f(det(A))\n:save ${fromProgram}`);

  await tab.choose("program.rmat", readFileSync(fromProgram));
  await tab.press("Run it");
  assert.equal(await tab.value("d + x*sqrt(2)"), "5");
});
