import type { Name } from "../syntax/tree";
import type { Budget } from "./budget";
import { type Value, withStep } from "./values";

const EVERY_QUESTION = -1;

/** A value that is computed when first needed. */
export class Thunk {
  private value: Value | undefined;
  private validFor = EVERY_QUESTION;
  private running = false;

  constructor(
    private readonly budget: Budget,
    private readonly compute: () => Value,
    /** The binding's or `inherit`'s name, where the value has one. */
    readonly name?: Name,
  ) {}

  /** Another value under the same name. */
  map(change: (value: Value) => Value): Thunk {
    return new Thunk(this.budget, () => change(this.force()), this.name);
  }

  force(): Value {
    const { budget } = this;
    if (this.value && this.validFor === EVERY_QUESTION) return this.value;
    if (this.value && this.validFor === budget.question) return budget.cutShort(this.value);
    if (this.running) return budget.cutShort();

    const cutsBefore = budget.cuts;
    this.running = true;
    try {
      const value = this.compute();
      const { name } = this;
      const step = value.trail?.step;
      this.value =
        name && (step?.kind !== "name" || step.name !== name)
          ? withStep(value, { kind: "name", name })
          : value;
    } finally {
      this.running = false;
    }
    // A result that was cut short serves the present question only.
    this.validFor = budget.cuts === cutsBefore ? EVERY_QUESTION : budget.question;
    return this.value;
  }
}
