import { Permutation } from "../../base/structures/permutation.js";
import { anId } from "../../modelling/queries.js";
import { show } from "../../simulator/errors.js";
import type { Operation, Track } from "./model.js";

/** What is found off the track: 0 at 0, and nothing beyond its end. */
const NOWHERE = [0];

/** A track that carries out operations. The referee, the checker and the picture each have their own. */
export class Tape implements Track {
  head = 1;
  private readonly order: Permutation;

  constructor(private readonly length: number) {
    this.order = new Permutation(length);
  }

  readonly positionOf = (item: number): number =>
    this.has(anId("positionOf", item)) ? this.order.positionOf(item) : NOWHERE[item];

  readonly itemAt = (position: number): number =>
    this.has(anId("itemAt", position)) ? this.order.at(position) : NOWHERE[position];

  private has(number: number): boolean {
    return number >= 1 && number <= this.length;
  }

  /** Carries out the answer to a request, and returns its cost. `refuse` gets the rule that it breaks. */
  serve(item: number, operations: readonly Operation[], refuse: (rule: string) => never): number {
    if (!Array.isArray(operations))
      refuse(`an answer must be a list of { move } and { swap }, got ${show(operations)}`);
    let [cost, isServed] = [0, this.positionOf(item) === this.head];
    for (const operation of operations) {
      const steps = operation?.move ?? operation?.swap;
      const target = this.head + steps;
      if (!Number.isInteger(steps) || target < 1 || target > this.length) {
        refuse(
          `the head must stay on positions 1 to ${this.length}, but at ${this.head} it is told ${show(operation)}`,
        );
      }
      if (operation.move === undefined) this.order.move(this.head, target);
      else isServed ||= (this.positionOf(item) - this.head) * (this.positionOf(item) - target) <= 0;
      this.head = target;
      cost += Math.abs(steps);
    }
    return isServed ? cost : refuse(`the head must be on item ${item} at some point`);
  }
}
