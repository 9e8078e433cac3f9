import { type Export, exportsOf } from "../../semantics/exports";
import type { Subject } from "../subject";
import { compare, type Comparison } from "./arguments/comparison";
import { type Documented, documentedIn } from "./documented";

/** What the rules know of one file. Each part is worked out once, when a rule first asks for it. */
export class Inspection {
  private knownDocs: readonly Documented[] | undefined;
  private knownComparisons: readonly Comparison[] | undefined;

  constructor(readonly subject: Subject) {}

  get docs(): readonly Documented[] {
    return (this.knownDocs ??= documentedIn(this.subject.file));
  }

  /** Each doc beside the arguments of its function. An open code block hides what the doc says of them. */
  get comparisons(): readonly Comparison[] {
    return (this.knownComparisons ??= this.docs
      .filter(({ code, name }) => code !== undefined || name !== undefined)
      .filter(({ doc }) => !doc.defects.some(({ kind }) => kind === "unclosed-fence" || kind === "too-long"))
      .map((item) => compare(this.subject, item)));
  }

  exportOf({ name }: Documented): Export | undefined {
    return (
      name && exportsOf(this.subject.file).find((each) => each.name === name || each.aliases.includes(name))
    );
  }
}
