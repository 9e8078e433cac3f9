import { apply } from "../../evaluator/apply";
import type { Value } from "../../evaluator/values";
import { oneLine, sourceOf } from "../../syntax/excerpt";
import { envAt, valueAt } from "../../evaluator/in-place";
import { lastNameOf } from "../../syntax/lambdas";
import type { Parameter } from "../../describe/signatures/model";
import { signatureOf } from "../../describe/signatures/signature";
import { STEPS_FOR } from "../../text/limits";
import { folderOf, type Subject } from "../subject";
import type { CallSite } from "./call-sites";

/** A call with the parameters of what it calls. */
export interface ResolvedCall {
  readonly site: CallSite;
  readonly name: string;
  /** The function whose doc describes the call. */
  readonly callee: Value;
  readonly parameters: readonly Parameter[];
  readonly active: Parameter;
}

const WIDEST_NAME = 40;

/** Undefined where the function is unknown, or takes nothing more. */
export function resolveCall(subject: Subject, site: CallSite): ResolvedCall | undefined {
  const { evaluator } = subject;
  const { head, args, index } = site;
  const parametersOf = (value: Value): readonly Parameter[] =>
    signatureOf(evaluator, value, folderOf(subject))?.parameters ?? [];
  const callee = valueAt(evaluator, head);
  const env = envAt(evaluator, head);
  const given = (count: number): Value =>
    evaluator.ask(
      () =>
        args
          .slice(0, count)
          .reduce(
            (value, argument) => apply(evaluator, value, evaluator.delay(argument, env), argument.parent),
            callee,
          ),
      STEPS_FOR.writtenArguments,
    );

  // `import ./f.nix ‸` is a call of what the import gives.
  let skipped = 0;
  let value = callee;
  let own = parametersOf(callee);
  while (own.length > 0 && index - skipped >= own.length) {
    skipped += own.length;
    value = given(skipped);
    own = parametersOf(value);
  }
  // The arguments so far may tell more of the rest, as in `flip f ‸`.
  const place = index - skipped;
  const rest = place > 0 && own.length > 0 ? parametersOf(given(index)) : [];
  const parameters = [...own.slice(0, place), ...rest, ...own.slice(place + rest.length)];
  const active = parameters[place];
  if (!active || (!site.argument && place + site.pipedAfter >= parameters.length)) return undefined;

  const words = [
    lastNameOf(head) ?? (head.kind === "lambda" ? "function" : sourceOf(head, 200)),
    ...args.slice(0, skipped).map((each) => sourceOf(each, 200)),
  ];
  return { site, name: oneLine(words.join(" "), WIDEST_NAME), callee: value, parameters, active };
}
