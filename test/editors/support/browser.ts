import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { requireProgram } from "../../support/environment";
import { PATIENCE_MS } from "./eventually";

/** The path of Chromium; skips the test where there is none. */
export function requireChromium(test) {
  const found = ["chromium", "chromium-browser"]
    .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
  requireProgram(test, found ?? "chromium");
  return found;
}

/** A page in a headless browser that can reach loopback and nothing else. */
export async function openLoopbackPage(executablePath, viewport) {
  const browser = await chromium.launch({
    executablePath,
    // Routes do not see WebSockets or the browser's own traffic.
    args: ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  const context = await browser.newContext({ viewport, serviceWorkers: "block" });
  context.setDefaultTimeout(PATIENCE_MS);
  await context.route(
    (url) => url.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  return { page: await context.newPage(), close: () => browser.close() };
}
