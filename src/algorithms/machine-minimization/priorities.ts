import { firstIndex } from "../../base/structures/lists.js";
import { SummaryTree, type TreeSummary } from "../../base/structures/summary-tree.js";
import type { Job } from "../../problems/machine-minimization/model.js";
import { laxityOf, leastOf, type Moment, type Rule } from "./doubling.js";

/** An unfinished job, with the last time at which it can go on. That does not change while it waits. */
type Timed = Job & { readonly latestStart: number };

type Pressed = Job & { readonly laxity: number };

type Order = (a: Timed, b: Timed) => number;

/** Of some waiting jobs, the first in their order and the most urgent. */
class Front implements TreeSummary<Timed> {
  first?: Timed = undefined;
  urgent?: Timed = undefined;

  constructor(private readonly urgency: Order) {}

  clear(): void {
    this.first = this.urgent = undefined;
  }

  push(first?: Timed, urgent = first): void {
    this.first ??= first;
    if (!this.urgent || (urgent && this.urgency(urgent, this.urgent) < 0)) this.urgent = urgent;
  }

  append({ first, urgent }: Front): void {
    this.push(first, urgent);
  }
}

/**
 * For a rule that runs the first `machines` jobs in some order, with ties by release. Of the waiting jobs it is only shown the
 * first in that order, and the first in `urgency`. So a decision takes O(log n) time for each job that runs or has come.
 */
export function priorities(
  priority: Order,
  urgency: Order,
): (moment: Moment, machines: number) => { running: Pressed[]; waiting: Pressed[] } {
  const order: Order = (a, b) => priority(a, b) || a.id - b.id;
  const noQueue = (): SummaryTree<Timed, Front> => new SummaryTree(order, () => new Front(urgency));
  let queue = noQueue();
  let running: Timed[] = [];
  return ({ time, remaining, arrivals, pending, isSequel }, machines) => {
    if (!isSequel) queue = noQueue();
    running = (isSequel ? [...running.filter(({ id }) => remaining(id) > 0), ...arrivals] : pending())
      .map(({ id, release, size, deadline }) => ({
        id,
        release,
        size,
        deadline,
        latestStart: deadline - remaining(id),
      }))
      .sort(order);
    for (let next = queue.all.first; next; next = queue.all.first) {
      const first = next;
      const rank = firstIndex(running.length, (index) => order(first, running[index]) < 0);
      if (rank >= machines) break;
      queue.delete(first);
      running.splice(rank, 0, first);
    }
    for (const job of running.splice(machines)) queue.add(job);
    const pressed = ({ id, release, size, deadline, latestStart }: Timed): Pressed => ({
      id,
      release,
      size,
      deadline,
      laxity: laxityOf(deadline, latestStart, time),
    });
    const { first, urgent } = queue.all;
    return {
      running: running.map(pressed),
      waiting: first && urgent ? [pressed(first), pressed(urgent)] : [],
    };
  };
}

/** The rule that runs the first jobs in an order which never changes, until one of the others can wait no longer. */
export function inOrderOf(key: (job: Job) => number): Rule {
  const split = priorities(
    (a, b) => key(a) - key(b),
    (a, b) => a.latestStart - b.latestStart,
  );
  return (moment, machines) => {
    const { running, waiting } = split(moment, machines);
    const lasts = leastOf(waiting, ({ laxity }) => laxity);
    return lasts > 0 ? { run: running.map(({ id }) => id), lasts } : undefined;
  };
}
