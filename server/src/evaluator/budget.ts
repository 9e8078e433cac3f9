import { LIMITS } from "../text/limits";
import { UNKNOWN, type Value } from "./values";

/** Thrown out of work that `Budget.until` has stopped. */
export class Interrupted extends Error {}

/** Bounds the work for one question, and counts the results that it had to cut short. */
export class Budget {
  question = 0;
  cuts = 0;
  /** The steps of all questions so far. */
  spent = 0;
  /** Whether the last question used up all of its steps. */
  ranOut = false;
  private steps = 0;
  private depth = 0;
  private asking = false;
  private isApart = false;
  private mustStop: (() => boolean) | undefined;

  /** Runs `work` with at most `steps`. Inside another question it draws on that one's steps. */
  spend<T>(work: () => T, steps: number = LIMITS.steps): T {
    const { asking, depth } = this;
    const available = asking ? this.steps : steps;
    const granted = Math.min(steps, available);
    this.steps = granted;
    this.asking = true;
    try {
      return work();
    } finally {
      if (!asking || this.steps <= 0) this.question++;
      if (!asking) this.ranOut = this.steps <= 0;
      this.steps = available - (granted - this.steps);
      this.asking = asking;
      this.depth = depth;
    }
  }

  /** Runs `work`, but throws `Interrupted` once it `mustStop`. The values that it has finished are kept. */
  until<T>(mustStop: () => boolean, work: () => T): T {
    this.mustStop = mustStop;
    try {
      return work();
    } finally {
      this.mustStop = undefined;
    }
  }

  /**
   * For a search that meets cycles and its own shares of steps, and would meet them again. Its result is final, and
   * counts as not cut short, unless the question has run out of steps.
   */
  settle<T>(search: () => T): { result: T; isFinal: boolean } {
    const { cuts } = this;
    const result = search();
    const isFinal = this.steps > 0;
    if (isFinal) this.cuts = cuts;
    return { result, isFinal };
  }

  /** Takes a step inwards, if one is left. `leave` undoes the depth. */
  enter(): boolean {
    if (this.depth >= LIMITS.depth || !this.take(1)) return false;
    this.depth++;
    return true;
  }

  leave(): void {
    this.depth--;
  }

  /** Pays for work that grows with data, such as building a list. */
  take(steps: number): boolean {
    if (!this.asking) throw new Error("Evaluation must run inside Evaluator.ask.");
    if (this.mustStop?.()) throw new Interrupted();
    this.spent += steps;
    this.steps = Math.max(0, this.steps - steps);
    return this.steps > 0;
  }

  /**
   * For one of many parts, such as a file of a folder of modules: it has steps of its own, and its result is final.
   * Parts inside it share those steps, so that a recursion still ends.
   */
  apart<T>(work: () => T, steps: number = LIMITS.steps): T {
    const { steps: before, isApart } = this;
    if (isApart || before <= 0) return this.settle(() => this.spend(work, steps)).result;
    const { cuts } = this;
    [this.steps, this.isApart] = [steps, true];
    try {
      return this.spend(work, steps);
    } finally {
      [this.steps, this.isApart, this.cuts] = [before, false, cuts];
    }
  }

  /** Ends the innermost `spend` early, as if its steps had run out. */
  giveUp(): void {
    this.steps = 0;
  }

  cutShort(value: Value = UNKNOWN): Value {
    this.cuts++;
    return value;
  }
}
