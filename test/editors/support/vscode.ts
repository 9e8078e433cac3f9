import { folderWith } from "../../support/environment";
import { openLoopbackPage, requireChromium } from "./browser";
import { startCodeServer } from "./code-server";
import { packagedVsix } from "./vsix";
import { Workbench } from "./workbench";

const THEMES = { light: "Light Modern", dark: "Dark Modern" };

/** Long enough to install code-server on the first run. */
const START_TIMEOUT_MS = 15 * 60_000;

const QUIET_SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "breadcrumbs.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  // Words from the buffer would pass for the server's completions.
  "editor.wordBasedSuggestions": "off",
};

interface Options {
  /** The folder to open, or the files to write into a new one. */
  folder: string | Record<string, string>;
  /** The file to show first, relative to the folder. */
  file: string;
  /** Our packaged extension unless given. */
  vsix?: string;
  otherExtensions?: string[];
  theme?: keyof typeof THEMES;
  settings?: object;
  env?: Record<string, string>;
  /** The folder then opens as untrusted. */
  asksForTrust?: boolean;
  /** A .code-workspace file in the folder, to open in its place. */
  workspace?: string;
  viewport?: { width: number; height: number };
}

/** Starts real VS Code from a test or a `before` hook, which is skipped where Chromium is missing. */
export async function startVsCode(test, options: Options) {
  const chromium = requireChromium(test);
  test.timeout(START_TIMEOUT_MS);
  const { folder, theme = "dark", otherExtensions = [], viewport = { width: 1200, height: 800 } } = options;
  const server = await startCodeServer({
    extensions: [options.vsix ?? (await packagedVsix()), ...otherExtensions],
    settings: { ...QUIET_SETTINGS, "workbench.colorTheme": THEMES[theme], ...options.settings },
    env: options.env,
    asksForTrust: options.asksForTrust,
  });
  let browser;
  const stop = async () => {
    await Promise.all([browser?.close(), server.stop()]);
  };
  try {
    browser = await openLoopbackPage(chromium, viewport);
    const workbench = new Workbench(
      browser.page,
      server.url,
      typeof folder === "string" ? folder : folderWith(folder),
    );
    await workbench.load(options.file, options.workspace);
    return Object.assign(workbench, { stop, serverProcesses: server.serverProcesses });
  } catch (error) {
    await stop();
    throw error;
  }
}
