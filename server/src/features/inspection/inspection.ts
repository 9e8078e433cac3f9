import type { Doc } from "../../doc/model";
import { type Export, exportsOf } from "../../ecosystem/libraries/exports";
import type { Subject } from "../subject";
import { compare, type Comparison } from "./arguments/comparison";
import { type Documented, documentedIn } from "./docs/documented";
import { owedIn } from "./exports/functions";
import { onItsOwn } from "./on-its-own";

/** What the rules know of one file. Each part is worked out once, when a rule first asks for it. */
export class Inspection {
  private knownDocs: readonly Documented[] | undefined;
  private knownComparisons: readonly Comparison[] | undefined;

  readonly subject: Subject;
  /** Whether an export is a function that the project offers. */
  readonly isOwed: (exported: Export) => boolean;

  /** `inProject` also knows what other files pass to this one, which is slow to find out. */
  constructor(readonly inProject: Subject) {
    this.subject = onItsOwn(inProject);
    this.isOwed = owedIn(inProject);
  }

  get docs(): readonly Documented[] {
    return (this.knownDocs ??= documentedIn(this.subject.file));
  }

  /** Each doc beside the arguments of its function. */
  get comparisons(): readonly Comparison[] {
    return (this.knownComparisons ??= this.docs
      .filter(({ code, name }) => code !== undefined || name !== undefined)
      .filter(({ doc }) => showsAllInputs(doc))
      .map((item) => compare(this.subject, item)));
  }

  exportOf({ name }: Documented): Export | undefined {
    return (
      name && exportsOf(this.subject.file).find((each) => each.name === name || each.aliases.includes(name))
    );
  }
}

/** An open code block hides all that follows it. */
function showsAllInputs({ defects, sections }: Doc): boolean {
  const end = sections.find(({ kind }) => kind === "inputs")?.end ?? Infinity;
  return !defects.some(
    ({ kind, start }) => (kind === "unclosed-fence" || kind === "too-long") && start < end,
  );
}
