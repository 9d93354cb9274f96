// The ratio of the means over the orders of one input: exact where those are few, and otherwise from a sample.

import { below, sumOf } from "../../base/numbers/rounding.js";
import { arrangeInput, type Warn } from "../../simulator/instance.js";
import { boundOptimum, quickOptimum } from "../../simulator/optimum.js";
import type { Instance, Interval, Model } from "../../simulator/problem.js";
import { createRandom, trialSeed } from "../../simulator/random.js";
import { type RunRecord, recordOf, resultOf } from "../../simulator/result.js";
import { summarize } from "../../simulator/summary.js";
import { inOrder } from "../../simulator/trials.js";
import { quotient } from "../../simulator/values.js";
import { exactExpectation } from "../engine/expectation.js";
import { Mismatch } from "../engine/games/audit.js";
import { costOf, figuresOf, onInput, play } from "./evaluate.js";
import type { Measured, Target, WitnessedInput } from "./landscape.js";
import { measureInput } from "./measure.js";
import { Orders } from "./orders.js";

/** The most orders of a short input that are played for the result. */
const FINAL = 100_000;

/** The most of them whose optimum is found anew, where one is said to serve all. */
const AUDITED = 200;

/** A sample is given up once its mean is so many standard errors below what is asked. */
const DOUBT = 2;

/** So many runs take as long as one with its optimum. */
const RUNS_FOR_AN_OPTIMUM = 10;

const reordered = <M extends Model>(
  { problem }: Target<M>,
  { setup, requests }: Instance<M>,
  order: readonly number[],
) => ({
  setup,
  requests: inOrder(problem, requests, order),
});

/** The ratio of two sums, term by term, and how far it may be from that of the expectations. */
class RatioOfSums {
  private readonly terms: [top: number, bottom: number][] = [];

  add(top: number, bottom: number): void {
    this.terms.push([top, bottom]);
  }

  get count(): number {
    return this.terms.length;
  }

  get ratio(): number {
    return quotient(
      sumOf(this.terms, ([top]) => top),
      sumOf(this.terms, ([, bottom]) => bottom),
    );
  }

  /** Terms that all agree do not show that no other exists, so there is always room for one more. */
  get margin(): number {
    const { ratio, terms } = this;
    if (ratio === Infinity) return 0;
    const spread = Math.sqrt(sumOf(terms, ([top, bottom]) => (top - ratio * bottom) ** 2));
    return (DOUBT * spread) / (sumOf(terms, ([, bottom]) => bottom) || 1) + ratio / (2 * terms.length);
  }
}

/** The ratio from all orders if there are at most `most`; otherwise from a sample, which is cut short if it stays below `least`. */
export function overOrders<M extends Model>(
  target: Target<M>,
  instance: Instance<M>,
  most: number,
  least: number,
): { ratio: number; margin: number; cost: number } {
  const { problem, policy, seed } = target;
  const isCost = problem.objective === "min";
  const shared = problem.isOrderFree && !policy.randomized ? quickOptimum(problem, instance) : undefined;
  const length = costOf(instance.requests.length);
  let cost = length;
  const enter = (tally: RatioOfSums, order: readonly number[]): void => {
    const input = reordered(target, instance, order);
    const figures = shared
      ? {
          value: onInput(target, input, (_, each) => play(target, each, seed).value),
          optimum: shared,
          cost: length / RUNS_FOR_AN_OPTIMUM,
        }
      : figuresOf(target, input);
    cost += figures.cost;
    if (isCost) tally.add(figures.value, figures.optimum.upper);
    else tally.add(figures.optimum.lower, figures.value);
  };

  const orders = new Orders(problem, instance);
  const allowed = Math.max(8, most / length);
  const [sample, random] = [new RatioOfSums(), createRandom(seed, `orders ${most}`)];
  const isFew = orders.count <= allowed;
  for (let size = 6; size <= (isFew ? orders.count / 4 : allowed); size *= 2) {
    while (sample.count < size) enter(sample, orders.draw(random));
    if (sample.ratio + sample.margin < least) return { ratio: sample.ratio, margin: 0, cost };
  }
  if (!isFew) return { ratio: sample.ratio, margin: sample.margin, cost };
  const all = new RatioOfSums();
  for (const order of orders.all()) enter(all, order);
  return { ratio: all.ratio, margin: 0, cost };
}

/** One optimum serves all orders only if the solver, asked about some of them, does not contradict it. */
function auditOrders<M extends Model>(
  target: Target<M>,
  instance: Instance<M>,
  { lower, upper }: Interval,
): void {
  const { problem, seed } = target;
  const [orders, random] = [new Orders(problem, instance), createRandom(seed, "orders to audit")];
  const count = Math.ceil(
    AUDITED / (costOf(instance.requests.length) + (target.efforts?.[instance.requests.length] ?? 0)),
  );
  for (const order of orders.count <= count
    ? orders.all()
    : Array.from({ length: count }, () => orders.draw(random))) {
    const other = quickOptimum(
      problem,
      arrangeInput(problem, reordered(target, instance, order), () => {}),
    );
    if (below(other.upper, lower) || below(upper, other.lower))
      throw new Mismatch(
        `isOrderFree of ${problem.id} is wrong: the optimum of ${JSON.stringify(instance.requests)} is ${upper}, and ${other.upper} in another order`,
      );
  }
}

export async function measureOrders<M extends Model>(
  target: Target<M>,
  input: WitnessedInput<M>,
  warn: Warn,
): Promise<Measured<M>> {
  const { problem, policy, seed } = target;
  const { instance, run } = await measureInput(target, input, warn);
  if (problem.isOrderFree) auditOrders(target, instance, run.optimum);
  const orders = new Orders(problem, instance);
  const runs = (problem.isOrderFree ? FINAL : FINAL / RUNS_FOR_AN_OPTIMUM) / costOf(instance.requests.length);
  const recordIn = async (
    order: readonly number[],
    trial: number,
    isExact: boolean,
  ): Promise<RunRecord | undefined> => {
    const each = arrangeInput(problem, reordered(target, instance, order), warn);
    const end = play(target, each, trialSeed(`${seed} afresh`, trial));
    const optimum = problem.isOrderFree ? run.optimum : await boundOptimum(problem, each, { timeLimit: 0 });
    const value =
      isExact && end.randomized ? exactExpectation(problem, policy, each, runs / orders.count) : end.value;
    return value === undefined ? undefined : { ...recordOf(resultOf(end, optimum)), value };
  };

  let records: RunRecord[] = [];
  for (const order of orders.count <= runs ? orders.all() : []) {
    const record = await recordIn(order, 0, true);
    if (!record) break;
    records.push(record);
  }
  const exact = records.length === orders.count;
  if (!exact) {
    const random = createRandom(seed, "orders afresh");
    records = [];
    while (records.length < Math.max(runs, 30))
      records.push((await recordIn(orders.draw(random), records.length, false)) as RunRecord);
  }
  const { ratio, value, optimum, confidence } = summarize(records);
  return {
    ratio,
    value,
    optimum,
    ...(!exact && { confidence }),
    instance,
    orders: { played: records.length, exact },
    run,
  };
}
