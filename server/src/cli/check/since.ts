import type { Past } from "../../features/drift/drift";
import type { SourceParser } from "../../syntax/parser";
import { isWithin } from "../../text/paths";
import { GitProblem, repositoryAround } from "../../workspace/git/git";
import { History } from "../../workspace/git/history";
import { realPathOf } from "../../workspace/platform/read-file";
import { WrongCall } from "../exit";
import { shownPath } from "../terminal";
import { foldersOf } from "./targets";

/** The past of the files in some projects, for `--since`. Git knows a file by where it really is. */
export class Since {
  private readonly histories = new Map<string, History>();

  constructor(parser: SourceParser, named: readonly string[], ref: string) {
    for (const folder of foldersOf(named)) {
      const top = repositoryAround(realPathOf(folder));
      if (top === undefined)
        throw new WrongCall(`--since needs git, and ${shownPath(folder)} is not in a git repository.`);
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
    const past = withReason(() => this.historyOf(real)?.pastOf(real));
    return past && { ...past, departed: (name) => withReason(() => past.departed(name)) };
  }

  private historyOf(path: string): History | undefined {
    const tops = [...this.histories.keys()].filter((top) => isWithin(top, path));
    return this.histories.get(tops.sort().at(-1) ?? "");
  }
}

function withReason<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof GitProblem ? new WrongCall(error.message) : error;
  }
}
