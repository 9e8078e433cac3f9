import { realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Past } from "../../features/drift";
import type { SourceParser } from "../../syntax/parser";
import { GitProblem, repositoryAround } from "../../workspace/git";
import { History } from "../../workspace/git-history";
import { statOf } from "../../workspace/read-file";
import { WrongCall } from "../exit";
import { shownPath } from "../terminal";
import { isWithin } from "./targets";

/** The past of the files in some projects, for `--since`. */
export class Since {
  private readonly histories = new Map<string, History>();

  constructor(parser: SourceParser, roots: readonly string[], ref: string) {
    for (const root of roots) {
      const top = repositoryAround(realPathOf(root));
      if (top === undefined)
        throw new WrongCall(`--since needs git, and ${shownPath(root)} is not in a git repository.`);
      if (!this.histories.has(top))
        this.histories.set(
          top,
          withReason(() => new History(parser, top, ref)),
        );
    }
  }

  hasChanged(path: string): boolean {
    const real = realPathOf(path);
    return this.historyOf(real)?.hasChanged(real) ?? false;
  }

  pastOf(path: string): Past | undefined {
    const real = realPathOf(path);
    return withReason(() => this.historyOf(real)?.pastOf(real));
  }

  private historyOf(path: string): History | undefined {
    const tops = [...this.histories.keys()].filter((top) => isWithin(top, path));
    return this.histories.get(tops.sort().at(-1) ?? "");
  }
}

/** Git knows a file by where it really is. One on standard input may be nowhere. */
function realPathOf(path: string): string {
  if (statOf(path)) return realpathSync(path);
  return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
}

function withReason<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof GitProblem ? new WrongCall(error.message) : error;
  }
}
