// A test in Chromium. Every one fails on a console error, or on any request.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { ADDRESS, LAPTOP, Tab, launch } from "./support.js";

let browser;
after(async () => (await browser)?.close());

/** The body is given a browser profile of its own, and a function that opens a tab in it. */
export function browserTest(name, body, { skip, ...settings } = {}) {
  test(name, { skip }, async (t) => {
    browser ??= launch();
    const context = await (await browser).newContext({ viewport: LAPTOP, ...settings });
    const faults = [];
    context.setDefaultTimeout(20_000);
    context.on("weberror", (error) => faults.push(error.error().stack));
    context.on("console", (message) => {
      if (message.type() === "error") faults.push(message.text());
    });
    context.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(ADDRESS) && !/^(blob|data):/.test(url)) faults.push(`requested ${url}`);
    });
    try {
      await body((fragment) => Tab.open(context, fragment), { t, context });
    } finally {
      await context.close();
      assert.deepEqual(faults, []);
    }
  });
}
