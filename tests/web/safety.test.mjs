// A link is someone else's text.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { test } from "node:test";
import { PAGE, runLink, Tab, visitors } from "./browser.mjs";

const visitor = visitors();
const open = async (t, fragment) => (await visitor(t)).open(fragment);

const TEXTS = [
  "<img src=x onerror=alert(1)>",
  "<script>alert(1)</script>",
  "[click](javascript:alert(1))",
  "![picture](x.png)",
  "<javascript:alert(1)>",
];
const MATH = "$\\href{javascript:alert(1)}{x} \\includegraphics{x.png} \\htmlId{prompt}{y}$";

test("comments, names and errors stay text", async (t) => {
  const sheet = `${[...TEXTS, MATH].map((text) => `# ${text}\n\n`).join("")}ask 1`;
  const script = TEXTS.flatMap((text) => [`# ${text}`, `load("${text}")`, `\`${text}\``, `:help ${text}`]).join("\n");
  const tab = await open(t, `#practice=${encodeURIComponent(sheet)}&${runLink(script).slice(1)}`);
  await tab.choose("<img src=x>.rmat", "1");
  const prose = await tab.read(tab.log.locator(".prose"));
  const errors = (await tab.log.locator(".error").allTextContents()).join();
  for (const text of TEXTS) assert.ok(prose.includes(text) && errors.includes(text), text);
  assert.equal(await tab.log.locator("a, img, script, mglyph, [href], [src], [id], [onerror]").count(), 0);
});

test("a sheet's Markdown and math are set, and its products and prices are left", async (t) => {
  const sheet = "# **Bold**, *slanted*, A*B + B*A, $5 and $6, $x^2 = {@ 2 + 2 @}$.\n# $$\n# a\n# - b\n# $$\nask 1";
  const tab = await open(t, `#practice=${encodeURIComponent(sheet)}`);
  assert.match(await tab.read(), /Bold, slanted, A\*B \+ B\*A, \$5 and \$6, \$x\^2 = \{4\}\$\./);
  assert.deepEqual(await tab.log.locator("em").allTextContents(), ["slanted"]);
  assert.equal(await tab.log.locator("math").count(), 2);
});

test("the policy forbids requests and other scripts", async (t) => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests)));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.after(() => server.close());
  const tab = await open(t);
  const outcomes = await tab.page.evaluate(async (address) => {
    const image = Object.assign(new Image(), { src: address });
    document.body.append(Object.assign(document.createElement("script"), { textContent: "window.ran = true" }));
    const loads = await Promise.allSettled([fetch(address, { mode: "no-cors" }), image.decode()]);
    return [...loads.map((load) => load.status), window.ran ?? false];
  }, `http://127.0.0.1:${server.address().port}/`);
  assert.deepEqual([...outcomes, requests], ["rejected", "rejected", false, 0]);
  // The refusals are reported a moment later.
  await tab.page.close();
  tab.faults.length = 0;
});

test("a link downloads nothing unasked", async (t) => {
  const tab = await open(t);
  let downloads = 0;
  tab.page.on("download", () => downloads++);
  await tab.page.evaluate((fragment) => location.assign(fragment), runLink("a = 1\n:save a.rmat"));
  await tab.button("Download a.rmat").waitFor();
  await tab.run("1");
  assert.equal(downloads, 0);
});

test("a link that cannot be read says why, and runs nothing", async (t) => {
  const links = { "#run=1%2B1%0A2%2": /cut short/, "#run=1&seed=x": /seed/, "#v=2&run=1": /later release/ };
  for (const [fragment, reason] of Object.entries(links)) {
    const tab = await open(t, fragment);
    assert.match(await tab.read(), reason);
    assert.equal(await tab.log.locator("math").count(), 0);
  }
  assert.match(await (await open(t, "#run=1+2")).read(), /\$3\$/);
});

test("it works from a plain web server, and in the sandboxed frame of a course page", async (t) => {
  const paths = [];
  const server = createServer(({ url }, response) => {
    paths.push(url);
    response.setHeader("Content-Type", "text/html");
    const course = '<link rel="icon" href="data:,"><iframe sandbox="allow-scripts" src="/page" height="600"></iframe>';
    response.end(url === "/page" ? readFileSync(new URL(PAGE)) : course);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.after(() => server.close());
  const { context } = await visitor(t);
  const address = `http://127.0.0.1:${server.address().port}/`;
  const tab = await Tab.open(context, "#run=6*7", `${address}page`);
  assert.equal(await tab.value("ans"), "42");

  await tab.page.goto(address);
  const frame = tab.page.frameLocator("iframe");
  await frame.getByRole("textbox").fill("2^10");
  await frame.getByRole("button", { name: "Run", exact: true }).click();
  assert.equal(await frame.locator("math mn").textContent(), "1024");
  assert.ok(await frame.getByText("grants no storage").isVisible());
  assert.deepEqual(paths, ["/page", "/", "/page"]);
});
