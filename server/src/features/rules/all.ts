import { argumentOrder } from "./argument-order";
import { brokenReference } from "./broken-reference";
import { detachedDoc } from "./detached-doc";
import { docDrift } from "./doc-drift";
import { duplicateArgument } from "./duplicate-argument";
import { legacyDoc } from "./legacy-doc";
import { malformedDoc } from "./malformed-doc";
import { missingDoc } from "./missing-doc";
import { missingExample } from "./missing-example";
import { missingOptionDescription } from "./missing-option-description";
import { missingType } from "./missing-type";
import { placeholderDoc } from "./placeholder-doc";
import type { Rule } from "./rule";
import { staleArgument } from "./stale-argument";
import { staleDefault } from "./stale-default";
import { staleExample } from "./stale-example";
import { staleType } from "./stale-type";
import { syntaxError } from "./syntax-error";
import { undocumentedArgument } from "./undocumented-argument";

/** In the order of the rules' page. */
export const ALL_RULES: readonly Rule[] = [
  syntaxError,
  missingDoc,
  undocumentedArgument,
  staleArgument,
  argumentOrder,
  duplicateArgument,
  staleDefault,
  staleType,
  staleExample,
  brokenReference,
  detachedDoc,
  malformedDoc,
  placeholderDoc,
  legacyDoc,
  missingExample,
  missingType,
  missingOptionDescription,
  docDrift,
];
