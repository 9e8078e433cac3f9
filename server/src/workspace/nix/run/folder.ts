import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** The temporary files of one run. They go when it is closed, or when our process ends. */
export class RunFolder {
  readonly path = realpathSync(mkdtempSync(join(tmpdir(), "nix-doc-lsp-")));
  readonly home = join(this.path, "home");
  private count = 0;

  constructor() {
    mkdirSync(this.home);
    process.on("exit", this.close);
    for (const signal of SIGNALS) process.on(signal, this.exit);
  }

  /** Saves Nix code, and gives its path. */
  readonly write = (code: string): string => {
    const path = join(this.path, `${++this.count}.nix`);
    writeFileSync(path, code);
    return path;
  };

  readonly close = (): void => {
    process.off("exit", this.close);
    for (const signal of SIGNALS) process.off(signal, this.exit);
    rmSync(this.path, { recursive: true, force: true });
  };

  /** Left to itself, a signal skips the `exit` listeners, and Nix would run on in its own group. */
  private readonly exit = (signal: NodeJS.Signals): void => process.exit(128 + constants.signals[signal]);
}
