import assert from "node:assert/strict";
import { test } from "node:test";
import { IS_FIREFOX, PHONE, visitors } from "./browser.mjs";

const visitor = visitors();
const open = async (t, options) => (await visitor(t, options)).open();

test("a result is typeset, with MathML", async (t) => {
  const tab = await open(t);
  assert.equal(await tab.value("inv([2 1; 7 4])"), "\\begin{bmatrix} 4 & -1 \\\\ -7 & 2 \\end{bmatrix}");
  assert.equal(await tab.last.locator("math mtable mtd").count(), 4);
  assert.match(await tab.run(":format plain\nans"), /\[4, -1; -7, 2\]/);
});

test("every example of the first screen runs", async (t) => {
  const tab = await open(t);
  const examples = await tab.page.locator("#examples button").all();
  assert.ok(examples.length > 3);
  for (const example of examples) {
    await tab.after(() => example.click());
    assert.ok((await tab.last.locator(".display, .verdict, img").count()) > 0);
    await tab.button("Topics").click();
  }
  assert.equal(await tab.log.locator(".error").count(), 0);
});

test("an error marks its place, and ends its entry", async (t) => {
  const tab = await open(t);
  assert.match(await tab.run("a = 1\n2 + inv([1 2; 2 4])\na = 2"), /error: .*[\s\S]*were not run/);
  assert.match(await tab.last.locator("mark").textContent(), /\[1 2; 2 4\]/);
  assert.equal(await tab.value("a"), "1");
});

test("an open bracket asks for another line, however fast the lines come", async (t) => {
  const tab = await open(t);
  await tab.type("det([1 2");
  await tab.page.waitForFunction(() => document.querySelector("textarea").value === "det([1 2\n");
  assert.match(await tab.after(() => tab.page.keyboard.type("3 4])\n")), /\$-2\$/);
  assert.match(await tab.after(() => tab.page.keyboard.type("det([1 2\n3 5])\n")), /\$-1\$/);
  assert.match(await tab.after(() => tab.page.keyboard.type("det([1\n\n")), /never closed/);
});

test("Tab completes, the call shows its signature, and the arrows recall", async (t) => {
  const tab = await open(t);
  await tab.run("weights = [1 2]");
  await tab.box.pressSequentially("transpose");
  await tab.button("transpose(").waitFor();
  await tab.box.press("Tab");
  await tab.page.locator("#signature", { hasText: "transpose(A)" }).waitFor();
  await tab.box.pressSequentially("wei");
  await tab.button("weights").click();
  assert.equal(await tab.box.inputValue(), "transpose(weights");
  await tab.box.press("ArrowUp");
  assert.equal(await tab.box.inputValue(), "weights = [1 2]");
  await tab.box.press("ArrowDown");
  assert.equal(await tab.box.inputValue(), "transpose(weights");
});

test("Tab leaves the box when there is nothing to complete", async (t) => {
  const tab = await open(t);
  await tab.box.press("Tab");
  assert.equal(await tab.page.evaluate(() => document.activeElement.textContent), "Run");
});

test("a result is copied whole, though it is shown by its corners", { skip: IS_FIREFOX }, async (t) => {
  const tab = await open(t, { permissions: ["clipboard-read", "clipboard-write"] });
  const copied = async (name) => {
    await tab.last.getByRole("button", { name }).click();
    await tab.last.getByRole("button", { name: "Copied" }).first().waitFor();
    return tab.page.evaluate(() => navigator.clipboard.readText());
  };
  await tab.run("[1/2 x]");
  assert.equal(await copied("Copy LaTeX"), "\\begin{bmatrix} \\frac{1}{2} & x \\end{bmatrix}");
  assert.match(await tab.run("ones(60, 60)"), /shortened/);
  assert.equal((await copied("Copy text")).match(/1/g).length, 3600);
});

test("a phone has keys for brackets", { skip: IS_FIREFOX }, async (t) => {
  const tab = await open(t, PHONE);
  await tab.box.tap();
  for (const key of ["[", "1", ";", "2", "]", "'"]) {
    await (/\d/.test(key) ? tab.page.keyboard.type(key) : tab.button(key).tap());
  }
  assert.match(await tab.after(() => tab.button("Run").tap()), /1 & 2/);
});
