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

  force(): Value {
    const { budget } = this;
    if (this.value && this.validFor === EVERY_QUESTION) return this.value;
    if (this.value && this.validFor === budget.question) return budget.cutShort(this.value);
    if (this.running) return budget.cutShort();

    const cutsBefore = budget.cuts;
    this.running = true;
    try {
      const value = this.compute();
      this.value = this.name ? withStep(value, { kind: "name", name: this.name }) : value;
    } finally {
      this.running = false;
    }
    // A result that was cut short serves the present question only.
    this.validFor = budget.cuts === cutsBefore ? EVERY_QUESTION : budget.question;
    return this.value;
  }
}
