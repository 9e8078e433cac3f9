import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { requireChromium } from "../editors/support/browser";
import { generate, sampleLibrary } from "./support";

const JOIN = "text.html#function-library-lib.text.join";
const PHONE = { viewport: { width: 360, height: 640 } };

describe("a site, opened from disk in Chromium", () => {
  let browser, base, context, mishaps;

  beforeEach(async function () {
    const executablePath = requireChromium(this);
    mishaps = [];
    if (browser) return;
    const root = sampleLibrary();
    assert.equal(generate(root, "--format", "html", "-o", "site", "--anchors", "anchors.json").stderr, "");
    base = `${pathToFileURL(join(root, "site")).href}/`;
    const args = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND"];
    browser = await chromium.launch({ executablePath, args });
  });
  afterEach(async () => {
    await context?.close();
    assert.deepEqual(mishaps ?? [], []);
  });
  after(() => browser?.close());

  /** Any error, and any request that leaves the site, fails the test. */
  async function open(address, options = {}) {
    context = await browser.newContext(options);
    const page = await context.newPage();
    page.on("pageerror", (error) => mishaps.push(error.message));
    page.on("console", (message) => message.type() === "error" && mishaps.push(message.text()));
    page.on("request", (request) => request.url().startsWith(base) || mishaps.push(request.url()));
    await page.goto(base + address, { waitUntil: "commit" });
    return page;
  }
  async function openLoaded(address, options) {
    const page = await open(address, options);
    await page.waitForLoadState();
    return page;
  }
  const textsOf = async (locator) => (await locator.allTextContents()).map((text) => text.trim());
  const styleOf = (page, selector, name) =>
    page.evaluate(`getComputedStyle(document.querySelector("${selector}")).${name}`);

  it("numbers namespaces and entries, and reads well without scripts", async () => {
    const page = await openLoaded("prices.html", { javaScriptEnabled: false });
    assert.deepEqual(await textsOf(page.locator("h1, article h2")), ["1 lib.prices", "1.2 lib.prices.label"]);
    assert.deepEqual(await textsOf(page.locator(".sidebar a")), [
      "Overview",
      "1 prices",
      "1.1 tax",
      "label",
      "2 text",
    ]);
    assert.equal(await page.locator(".source").last().getAttribute("href"), "../prices.nix#L7");
    assert.ok(await page.locator(".search").isHidden());
  });

  it("shows notes, highlighted code and links across pages", async () => {
    const page = await openLoaded(JOIN);
    assert.deepEqual(await textsOf(page.locator(".box-note")), ['An empty list gives "".']);
    assert.notEqual(await styleOf(page, ".hljs-string", "color"), await styleOf(page, "pre", "color"));
    await page.getByRole("link", { name: "lib.prices.label" }).click();
    await page.waitForURL(`${base}prices.html#function-library-lib.prices.label`);
  });

  it("shows raw HTML and a javascript: link as text", async () => {
    const page = await openLoaded("prices.html");
    const text = await page.locator("article").innerText();
    assert.match(text, /<img src=x onerror="document\.title='run'"> and \[this\]\(javascript:/);
    assert.equal(await page.locator("article :is(img, a[href^=javascript])").count(), 0);
  });

  for (const [query, first] of [
    ["join", "lib.text.join"],
    ["join lines", "lib.text.joinLines"],
    ["lib.join", "lib.text.join"],
    ["shout'", "lib.text.shout'"],
    ["emphasys", "lib.text.shout'"],
    ["price tag", "lib.prices.label"],
  ]) {
    it(`finds ${first} by "${query}"`, async () => {
      const page = await openLoaded("index.html");
      await page.getByRole("combobox").fill(query);
      assert.equal(await page.locator("[role=option] code").first().textContent(), first);
    });
  }

  it("says where nothing is found", async () => {
    const page = await openLoaded("index.html");
    await page.getByRole("combobox").fill("<zebra>");
    await page.getByText("No results").waitFor();
  });

  it("searches and skips to the content by keyboard", async () => {
    const page = await openLoaded("index.html");
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await page.locator("main:focus").waitFor();

    await page.keyboard.type("/join");
    await page.getByRole("option").first().waitFor();
    await page.keyboard.press("Escape");
    assert.ok(await page.getByRole("listbox").isHidden());

    await page.keyboard.press("Control+k");
    await page.keyboard.type("join");
    await page.getByRole("option").nth(1).waitFor();
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
    await page.waitForURL(`${base}text.html#function-library-lib.text.joinLines`);
  });

  it("follows the system's dark mode, and keeps another choice from page to page", async () => {
    const page = await openLoaded("index.html", { colorScheme: "dark" });
    assert.equal(await styleOf(page, "body", "backgroundColor"), "rgb(20, 24, 31)");
    await page.getByRole("button", { name: "Dark mode" }).click();
    await page.goto(`${base}text.html`);
    assert.equal(await styleOf(page, "body", "backgroundColor"), "rgb(255, 255, 255)");
  });

  it("fits a phone, with the sidebar behind a button", async () => {
    const page = await openLoaded("text.html", PHONE);
    assert.equal(await page.evaluate("document.documentElement.scrollWidth"), PHONE.viewport.width);
    assert.ok(await page.locator(".sidebar").isHidden());
    await page.getByRole("button", { name: "Contents" }).click();
    await page.locator(".sidebar").getByText("joinLines").click();
    assert.ok(await page.locator(".sidebar").isHidden());
  });

  for (const [old, present] of [
    ["index.html#function-library-lib.text.join", JOIN],
    ["index.html#function-library-lib.glue", JOIN],
    ["text.html#function-library-lib.glue", JOIN],
    ["strings.html#function-library-lib.strings.glue", JOIN],
    ["strings.html", "text.html#sec-functions-library-text"],
  ]) {
    it(`sends ${old} on`, async () => {
      const page = await open(old);
      await page.waitForURL(base + present);
      assert.equal(await page.locator(":target").count(), 1);
    });
  }
});
