import assert from "node:assert/strict";
import { test } from "node:test";
import { require, visitors } from "./browser.mjs";
import { SCREENS, VIEWS } from "./views.mjs";

const visitor = visitors();

// A theme changes only colours, and a width only the layout, so two screens show all.
for (const [screen, options] of [SCREENS.at(0), SCREENS.at(-1)]) {
  test(`axe finds nothing in any view, and none is wider than the window: ${screen}`, async (t) => {
    const tab = await (await visitor(t, options)).open();
    await tab.page.evaluate(require("axe-core").source);
    for (const [view, show] of Object.entries(VIEWS)) {
      await show(tab);
      const findings = await tab.page.evaluate(async () => {
        const { violations } = await axe.run({ preload: false, resultTypes: ["violations"] });
        const wide = [...document.querySelectorAll("html, .bar, #scroller, dialog")].filter(
          (element) => element.scrollWidth > element.clientWidth,
        );
        return [
          ...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
          ...wide.map((element) => `${element.tagName} is too wide`),
        ];
      });
      assert.deepEqual(findings, [], view);
    }
  });
}
