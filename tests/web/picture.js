// Takes the README's picture of the page.
import { join } from "node:path";
import { LAPTOP, TOP, Tab, launch } from "./support.js";

const browser = await launch();
const context = await browser.newContext({ viewport: LAPTOP });
const tab = await Tab.open(context, "#example=docs/tutorial/short-total.s");
await tab.follow("page=docs/tutorial.md#5-money");
await tab.click('#source .cm-lineNumbers >> text="13"');
for (let card = 0; card < 4; card++) await tab.run(/^Breakpoint/);
await tab.press("Back");
await tab.press("Step");
await tab.page.screenshot({ path: join(TOP, "docs/page.png") });
await browser.close();
