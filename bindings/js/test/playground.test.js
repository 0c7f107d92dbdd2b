// Drives the built page in headless Chromium, and leaves a picture of it in dist/.
import assert from "node:assert/strict";
import { once } from "node:events";
import test from "node:test";
import { createServer } from "http-server";
import { chromium } from "playwright-core";

test("the playground redraws as its controls move", async (context) => {
  const { server } = createServer({ root: "dist" });
  await once(server.listen(0, "127.0.0.1"), "listening");
  context.after(() => server.close());
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM,
    chromiumSandbox: process.getuid() !== 0,
  });
  context.after(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1100, height: 800 } });
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const statistic = async (name) =>
    Number(await page.locator(`dt:text-is("${name}") + dd`).textContent());
  const marked = () => page.locator("circle.imbalance").count();

  assert.ok((await statistic("imbalances left")) > 0);
  assert.deepEqual(
    [await page.locator("circle").count(), await marked()],
    [120, await statistic("imbalances left")],
  );
  await page.screenshot({ path: "dist/playground.png" });
  await page.locator("#p").fill("0");
  await page.locator("#order").selectOption("zigzag");
  assert.deepEqual(
    [await statistic("height"), await statistic("rotations"), await marked()],
    [120, 0, 118],
  );
  await page.locator("#p").fill("100");
  assert.ok((await statistic("height")) <= 9 && (await marked()) === 0);
});
