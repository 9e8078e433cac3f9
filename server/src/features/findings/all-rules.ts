import { argumentOrder } from "../rules/argument-order";
import { brokenReference } from "../rules/broken-reference";
import { deprecatedUse } from "../rules/deprecated-use";
import { detachedDoc } from "../rules/detached-doc";
import { docDrift } from "../rules/doc-drift";
import { duplicateArgument } from "../rules/duplicate-argument";
import { legacyDoc } from "../rules/legacy-doc";
import { malformedDoc } from "../rules/malformed-doc";
import { missingDoc } from "../rules/missing-doc";
import { missingExample } from "../rules/missing-example";
import { missingOptionDescription } from "../rules/missing-option-description";
import { missingType } from "../rules/missing-type";
import { placeholderDoc } from "../rules/placeholder-doc";
import type { Rule } from "../inspection/rule";
import { staleArgument } from "../rules/stale-argument";
import { staleDefault } from "../rules/stale-default";
import { staleExample } from "../rules/stale-example";
import { staleType } from "../rules/stale-type";
import { syntaxError } from "../rules/syntax-error";
import { undocumentedArgument } from "../rules/undocumented-argument";
import { unknownAttribute } from "../rules/unknown-attribute";
import { unknownName } from "../rules/unknown-name";
import { wrongValue } from "../rules/wrong-value";
import type { UseRule } from "../uses/use";

export const USE_RULES: readonly UseRule[] = [deprecatedUse, unknownAttribute, unknownName, wrongValue];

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
  ...USE_RULES,
];
