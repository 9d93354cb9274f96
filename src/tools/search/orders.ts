// The orders in which an input can come. In a timed model only simultaneous requests change places.
import type { Instance, Model, Problem } from "../../simulator/problem.js";
import type { Random } from "../../simulator/random.js";

/** The indexes from `from` up to `to`, whose requests may come in any order. */
interface IndexRange {
  readonly from: number;
  readonly to: number;
}

/** Turns a stretch into its next arrangement, as in a dictionary. After the last it is sorted again, and the answer is false. */
function advance(order: number[], { from, to }: IndexRange): boolean {
  let pivot = to - 2;
  while (pivot >= from && order[pivot] >= order[pivot + 1]) pivot--;
  if (pivot >= from) {
    let larger = to - 1;
    while (order[larger] <= order[pivot]) larger--;
    [order[pivot], order[larger]] = [order[larger], order[pivot]];
  }
  for (let [left, right] = [pivot + 1, to - 1]; left < right; left++, right--)
    [order[left], order[right]] = [order[right], order[left]];
  return pivot >= from;
}

/** An order lists the old indexes. Equal requests all go by the index of the first, so every order that differs is as likely as any other. */
export class Orders {
  /** How many differ. */
  readonly count: number = 1;
  private readonly first: number[] = [];
  private readonly stretches: IndexRange[] = [];

  constructor({ time, reorder }: Problem<Model>, { requests }: Pick<Instance, "requests">) {
    for (let from = 0, to = 0; from < requests.length; from = to) {
      const groups = new Map<string | number, number[]>();
      for (; to < requests.length && time?.(requests[to]) === time?.(requests[from]); to++) {
        // Requests that name each other by their indexes are never interchangeable.
        const key = reorder ? to : JSON.stringify(requests[to]);
        const group = groups.get(key) ?? [];
        groups.set(key, group);
        group.push(group[0] ?? to);
        this.count = Math.round((this.count * (to - from + 1)) / group.length);
      }
      for (const group of groups.values()) for (const index of group) this.first.push(index);
      if (groups.size > 1) this.stretches.push({ from, to });
    }
  }

  /** Each is valid until the next is asked for. */
  *all(): Generator<readonly number[]> {
    const order = [...this.first];
    do yield order;
    while (this.stretches.some((stretch) => advance(order, stretch)));
  }

  draw(random: Random): number[] {
    const order = [...this.first];
    for (const { from, to } of this.stretches)
      for (const [at, index] of random.shuffle(order.slice(from, to)).entries()) order[from + at] = index;
    return order;
  }
}
