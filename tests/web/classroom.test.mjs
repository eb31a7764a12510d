import assert from "node:assert/strict";
import { test } from "node:test";
import { native, visitors } from "./browser.mjs";

const visitor = visitors();
const open = async (t, fragment) => (await visitor(t)).open(fragment);

const SHEET = `## Week 3
a = random(1, 1, 100, 999)[1]
# What is twice {@ a @}?
ask 2a
b = random(1, 1, 100, 999)[1]
# What is {@ b @} + 1?
ask b + 1
`;

test("a working comes a step at a time, and its answer last", async (t) => {
  const tab = await open(t);
  const first = await tab.run("steps det([2 -1 3; 1 4 1; 1 -2 7])");
  assert.doesNotMatch(first, /\$48\$/);
  await tab.button("Next step").click();
  assert.ok((await tab.read(tab.last)).length > first.length);
  await tab.button("Show all").click();
  assert.match(await tab.read(tab.last), /\$48\$$/);
  assert.equal(await tab.button("Next step").count(), 0);
});

test("Enter advances a lesson, and a reload keeps its place", async (t) => {
  const tab = await open(t);
  assert.match(await tab.run(":lesson row_reduction"), /Row reduction at the board[\s\S]*reduce solve\(.*\)$/);
  await tab.box.press("Enter");
  assert.match(await tab.read(), /R1 <-> R2$/);
  await tab.page.waitForTimeout(300);
  await tab.reload();
  assert.match(await tab.read(), /R1 <-> R2$/);
});

test("a question is not marked before it is in sight", async (t) => {
  const tab = await open(t, `#practice=${encodeURIComponent("# One\nask inv([1 2; 3 4])\n# Two\nask 2 + 3")}`);
  await tab.press("Reveal");
  await tab.run("1 + 1");
  assert.equal(await tab.button("Hint").count(), 0);
  assert.doesNotMatch(await tab.read(), /Two/);
  await tab.type(":answer 5");
  await tab.log.getByText("2. Two").waitFor();
  assert.doesNotMatch(await tab.read(), /Right|Wrong/);
  assert.match(await tab.after(() => tab.box.press("Enter")), /Right/);
});

test("a name of the lesson is told from the user's own, once", async (t) => {
  const tab = await open(t);
  await tab.run("A = [9 8; 7 6]");
  await tab.run(":lesson eigenvalues");
  assert.match(await tab.run("det(A)"), /not the lesson's A[\s\S]*\$-2\$/);
  assert.doesNotMatch(await tab.run("det(A)"), /lesson/);
});

test("the board has buttons", async (t) => {
  const tab = await open(t);
  await tab.run("reduce [1 2; 3 4]");
  assert.match(await tab.press("Hint"), /R2 <- R2 - 3/);
  assert.match(await tab.run("R2 <- R2 - 3R1"), /0 & \\boxed\{-2\}/);
  assert.match(await tab.press("Undo"), /3 & 4/);
});

test("a topic is hinted at, revealed, and posed again", async (t) => {
  const tab = await open(t);
  await tab.press("Invert a 3×3 matrix");
  assert.doesNotMatch(await tab.press("Hint"), /error/);
  assert.match(await tab.press("Use the board"), /ccc\|ccc/);
  await tab.press("Reveal");
  await tab.button("Show all").click();
  assert.match(await tab.press("Another question"), /Find the inverse/);
});

test("a teacher's link poses the numbers of the printed sheet, and marks them", async (t) => {
  const teacher = await open(t);
  // As Notepad saves it.
  await teacher.choose("week 3.rmat", Buffer.from(`\ufeff${SHEET.replaceAll("\n", "\r\n")}`, "utf16le"));
  await teacher.button("Make a link for a class").click();
  await teacher.page.getByLabel("Seed").fill("7");
  const link = await teacher.link();
  assert.match(link, /^#practice=[\w%-]+&seed=7$/);

  const [a, b] = native(["--sheet", "--seed", "7"], SHEET).match(/\d{3}/g).map(Number);
  const student = await open(t, link);
  assert.match(await student.read(), new RegExp(`Week 3\n1\\. What is twice \\$${a}\\$`));
  assert.doesNotMatch(await student.read(), /ask|:practice|2\. /);
  assert.match(await student.run(":answer 5"), /Wrong/);
  await student.reload();
  await student.box.fill(String(2 * a));
  assert.match(await student.press("Answer"), new RegExp(`Right[^]*2\\. What is \\$${b}\\$`));

  await student.choose("unused.csv", "1,2");
  await student.button("Link").click();
  const returned = await open(t, await student.link());
  assert.match(await returned.read(), /Wrong[\s\S]*Right[\s\S]*2\. What is/);
});

test("a picture in space turns by the pointer and the keys, after a reload too", async (t) => {
  const tab = await open(t);
  assert.match(await tab.run("plot(x + y + z = 1, x - y = 0)"), /the plane x - y = 0/);
  const image = tab.page.getByRole("img", { name: "A picture in space" });
  const turns = async (action) => {
    const before = await image.getAttribute("src");
    await action();
    await tab.page.waitForFunction((old) => document.querySelector("img").getAttribute("src") !== old, before);
  };
  await turns(() => image.dragTo(image, { sourcePosition: { x: 100, y: 100 }, targetPosition: { x: 160, y: 120 } }));
  await tab.reload();
  await turns(() => image.press("ArrowLeft"));
});

test("large type is larger, and is remembered", async (t) => {
  const tab = await open(t);
  await tab.run("[1 2; 3 4]");
  const height = async () => (await tab.last.locator(".display").boundingBox()).height;
  const usual = await height();
  await tab.button("Large type").click();
  await tab.reload();
  assert.ok((await height()) > 1.4 * usual);
});
