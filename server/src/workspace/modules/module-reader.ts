import { ecosystemEvaluator } from "../../ecosystem/conventions";
import type { EcosystemEvaluator, EcosystemHost } from "../../ecosystem/host";
import { factsOf } from "../../ecosystem/modules/facts";
import type { ModuleFacts } from "../../ecosystem/modules/model";
import type { SourceParser } from "../../syntax/parser";
import { Disk, isFrozen } from "../disk";
import { statOf } from "../read-file";
import { Sources } from "../sources";

/** A file's facts, and the version of the file that they are true of. */
export interface StampedFacts {
  readonly stamp: string;
  readonly facts: ModuleFacts;
}

/** Reads many modules with an evaluator of its own, so that it neither holds them nor pushes out what the editor uses. */
export class ModuleReader {
  private readonly sources: Sources;
  private readonly host: EcosystemHost;
  private current: EcosystemEvaluator | undefined;

  constructor(
    parser: SourceParser,
    private readonly open: Sources,
    host: EcosystemHost,
    private readonly known: Map<string, StampedFacts>,
  ) {
    const own = new Sources(parser, new Disk(() => undefined));
    const choose = (path: string): Sources => (open.isOpen(path) ? open : own);
    this.sources = own;
    this.host = {
      ...host,
      files: {
        readText: (path) => choose(path).readText(path),
        kindOf: (path) => choose(path).kindOf(path),
        list: (path) => own.list(path),
      },
      syntaxOf: (path) => choose(path).syntaxOf(path),
      systemModules: () => undefined,
    };
  }

  /** Do not keep it across a `yield`. */
  get evaluator(): EcosystemEvaluator {
    if (this.sources.trim(MOST_KEPT)) this.current = undefined;
    return (this.current ??= ecosystemEvaluator(this.host));
  }

  factsOf(path: string): ModuleFacts {
    const stamp = this.stampOf(path);
    const known = this.known.get(path);
    if (known?.stamp === stamp) return known.facts;
    // A copy holds on to none of the file's text.
    const facts = structuredClone(factsOf(this.evaluator, path));
    this.known.set(path, { stamp, facts });
    return facts;
  }

  /** Makes the evaluator forget what it has concluded from a configuration that has grown since. */
  startOver(): void {
    this.current = undefined;
  }

  close(): void {
    this.sources.forgetAll();
  }

  private stampOf(path: string): string {
    if (this.open.isOpen(path)) return "open";
    const stats = isFrozen(path) ? undefined : statOf(path);
    return stats ? `${stats.size} ${stats.mtimeMs}` : "";
  }
}

/** Characters of source. lib's files are used all the time, so they stay. */
const MOST_KEPT = 1_200_000;
