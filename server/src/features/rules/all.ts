import { docDrift } from "./doc-drift";
import { missingDoc } from "./missing-doc";
import type { Rule } from "./rule";
import { syntaxError } from "./syntax-error";

/** In the order of the rules' page. */
export const ALL_RULES: readonly Rule[] = [syntaxError, missingDoc, docDrift];
