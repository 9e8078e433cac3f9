import { otherNixpkgsOf, unfetchedSecondNixpkgs } from "../../ecosystem/certainty/nixpkgs";
import { inputsOf } from "../../ecosystem/certainty/unread";
import { mayBeModuleFile } from "../../ecosystem/file-kinds";
import { guessOf, kindOf, projectAround } from "../../ecosystem/modules/kinds";
import { systemFor } from "../../ecosystem/modules/systems";
import { hasPackages } from "../../ecosystem/nixpkgs/root";
import { isInCode } from "../../syntax/scans/words";
import { LIMITS } from "../../text/limits";
import { folderOf, type Subject } from "../subject";
import { isKnownModule } from "../../ecosystem/modules/arguments";

/** Which marks a file does not get, and then why and what would help. Both are plain text. */
export interface MarksOff {
  readonly text: string;
  readonly detail: string;
}

export function marksOffIn(subject: Subject): MarksOff | undefined {
  const { evaluator, file } = subject;
  const off = (what: string, detail: string): MarksOff => ({ text: `${what} are not checked`, detail });
  if (file.text.length > LIMITS.markedLength)
    return off("Names and values", `the file has more than ${LIMITS.markedLength} characters: split it`);

  const folder = folderOf(subject);
  const fetch = "run nix flake archive";
  const isFlake = inputsOf(evaluator, file).length > 0;
  const getNixpkgs = isFlake ? fetch : "name a checkout in the setting nixDoc.nixpkgs";
  const nixpkgs = evaluator.host.nixpkgsFor(folder);
  if (nixpkgs === undefined) return off("Names and values", `no nixpkgs is found: ${getNixpkgs}`);

  if (isKnownModule(subject.evaluator, subject.file)) {
    const kind = kindOf(evaluator, file, projectAround(evaluator, file.path));
    if (kind !== "nixos" && kind !== "other" && !systemFor(evaluator, kind, folder))
      return off("Options", `${kind} is not on this machine: ${isFlake ? fetch : "add it as a channel"}`);
  } else if (mayBeModuleFile(file) && guessOf(evaluator, file) && !isInCode(file, "flake"))
    return off("Options", "no configuration is seen to import this file: begin it with { config, ... }:");

  if (!hasPackages(evaluator, nixpkgs))
    return off("Options and packages", `the nixpkgs in use holds only lib: ${getNixpkgs}`);
  const other = otherNixpkgsOf(evaluator, file);
  if (other?.input)
    return off(
      "Deprecations",
      `${other.input} may build this file: take only extra packages from a second nixpkgs`,
    );
  if (other) return off("Deprecations and most values", `${other.title} is not read: ${getNixpkgs}`);
  const second = unfetchedSecondNixpkgs(evaluator, file);
  return second === undefined
    ? undefined
    : off("Deprecated packages", `the input ${second} is not fetched: ${fetch}`);
}
