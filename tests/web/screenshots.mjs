// node tests/web/screenshots.mjs writes a picture of each view to target/web/screenshots.

import { IS_FIREFOX, launch, newContext, project, Tab } from "./browser.mjs";
import { SCREENS, VIEWS } from "./views.mjs";

const browser = await launch();
for (const [screen, options] of SCREENS) {
  const context = await newContext(browser, options);
  const tab = await Tab.open(context);
  if (IS_FIREFOX && options.colorScheme === "dark") await tab.button("Dark theme").click();
  for (const [view, show] of Object.entries(VIEWS)) {
    await show(tab);
    const name = `${IS_FIREFOX ? "firefox" : "chromium"}-${screen}-${view}`;
    await tab.page.screenshot({ path: project(`target/web/screenshots/${name}.png`) });
  }
  await context.close();
}
await browser.close();
