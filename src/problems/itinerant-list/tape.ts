import { anId } from "../../modelling/queries.js";
import { show } from "../../simulator/errors.js";
import type { Operation, Track } from "./model.js";

/** A track that carries out operations. The referee, the checker and the picture each have their own. */
export class Tape implements Track {
  head = 1;
  private readonly items: Int32Array;
  private readonly positions: Int32Array;

  constructor(private readonly length: number) {
    this.items = Int32Array.from({ length: length + 1 }, (_, index) => index);
    this.positions = this.items.slice();
  }

  readonly positionOf = (item: number): number => this.positions[anId("positionOf", item)];

  readonly itemAt = (position: number): number => this.items[anId("itemAt", position)];

  /** Carries out the answer to a request, and returns its cost. `refuse` gets the rule that it breaks. */
  serve(item: number, operations: readonly Operation[], refuse: (rule: string) => never): number {
    if (!Array.isArray(operations))
      refuse(`an answer must be a list of { move } and { swap }, got ${show(operations)}`);
    let [cost, isServed] = [0, this.items[this.head] === item];
    for (const operation of operations) {
      const steps = operation?.move ?? operation?.swap;
      const target = this.head + steps;
      if (!Number.isInteger(steps) || target < 1 || target > this.length) {
        refuse(
          `the head must stay on positions 1 to ${this.length}, but at ${this.head} it is told ${show(operation)}`,
        );
      }
      if (operation.move === undefined) this.carryTo(target);
      else isServed ||= (this.positions[item] - this.head) * (this.positions[item] - target) <= 0;
      this.head = target;
      cost += Math.abs(steps);
    }
    return isServed ? cost : refuse(`the head must be on item ${item} at some point`);
  }

  private carryTo(target: number): void {
    const { items, positions } = this;
    const [carried, way] = [items[this.head], Math.sign(target - this.head)];
    for (let position = this.head; position !== target; position += way) {
      items[position] = items[position + way];
      positions[items[position]] = position;
    }
    [items[target], positions[carried]] = [carried, target];
  }
}
