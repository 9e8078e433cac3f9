import { setTimeout } from "node:timers/promises";
import type { Entry } from "../features/search/model";
import { now } from "./clock";
import { FunctionIndex } from "./function-index";
import type { Workspace } from "./workspace";

/** A workspace such as nixpkgs takes a minute to read. A search waits this long, then answers from what is known. */
const PATIENCE_MILLISECONDS = 3000;

/** The functions that a search of the editor looks through. */
export class Symbols {
  private readonly index: FunctionIndex;
  private reading: Promise<Entry[]> | undefined;
  private latest: Entry[] | undefined;
  private isSlow = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly patience = PATIENCE_MILLISECONDS,
  ) {
    this.index = new FunctionIndex(workspace);
  }

  /** `home` is the folder whose lib counts. */
  async functions(home: string): Promise<Entry[]> {
    const reading = (this.reading ??= this.read(home));
    const waited = setTimeout(this.isSlow ? 0 : this.patience, undefined, { ref: false });
    const found = await Promise.race([reading, waited]);
    if (found) return found;
    const { background, options } = this.workspace;
    if (!this.isSlow) {
      const end = options.onProgress?.("Reading functions");
      if (end) reading.then(end, end);
    }
    this.isSlow = true;
    return this.latest ?? background.run(new FunctionIndex(this.workspace).collect([], home));
  }

  private async read(home: string): Promise<Entry[]> {
    const { background, folders } = this.workspace;
    const start = now();
    try {
      return (this.latest = await background.run(
        this.index.collect(
          folders.map(({ path }) => path),
          home,
        ),
      ));
    } finally {
      this.isSlow = now() - start > this.patience;
      this.reading = undefined;
    }
  }
}
