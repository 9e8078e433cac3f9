import { stubText } from "../../doc/edit/stub";
import { ancestorsOf, nodeAt } from "../../syntax/navigate";
import { lambdasOf } from "../../semantics/lambdas";
import { declaredParameter } from "../../semantics/signatures/parameters";
import type { Binding } from "../../syntax/tree";
import { insertAt } from "../../text/edits";
import { EMPTY_ENV } from "../../semantics/evaluation/env";
import { layoutAt, stubParameters } from "../stubs";
import type { Subject } from "../subject";
import { realDocOf } from "./exported-functions";
import type { Fix } from "./finding";

/** The stub for the undocumented function at the cursor, exported or not. */
export function stubActionAt(subject: Subject, offset: number): Fix | undefined {
  for (const node of ancestorsOf(nodeAt(subject.file, offset))) {
    if (node.kind !== "binding" || lambdasOf(node.value).length === 0) continue;
    const name = node.path.at(-1);
    return name && !realDocOf(name) ? stubFix(subject, node) : undefined;
  }
  return undefined;
}

export function stubFix({ file }: Subject, binding: Binding): Fix {
  const layout = layoutAt(file, binding.start);
  const parameters = lambdasOf(binding.value).map((lambda) =>
    declaredParameter({ kind: "closure", lambda, env: EMPTY_ENV }),
  );
  const text = stubText(stubParameters(parameters), layout) + layout.lineEnd + layout.indent;
  return { title: "Add a doc comment", kind: "stub", edits: [insertAt(binding.start, text)] };
}
