import type { Export } from "../../semantics/exports";
import type { Subject } from "../subject";
import { exportedFunctions } from "./exported-functions";

/** What the rules know of one file. Each part is worked out once, when a rule first asks for it. */
export class Inspection {
  private knownExports: readonly Export[] | undefined;

  constructor(readonly subject: Subject) {}

  get exported(): readonly Export[] {
    return (this.knownExports ??= exportedFunctions(this.subject));
  }
}
