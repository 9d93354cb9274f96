// The landscape of --shuffle: a candidate is an input, and its ratio is that of the means over its orders.

import { sumOf } from "../numbers/total.js";
import { exactExpectation } from "../simulator/expectation.js";
import { arrangeInput, type Warn } from "../simulator/instance.js";
import { boundOptimum, quickOptimum } from "../simulator/optimum.js";
import type { Instance, Model } from "../simulator/problem.js";
import { createRandom, type Random, trialSeed } from "../simulator/random.js";
import { quotient } from "../simulator/ratio.js";
import { type RunRecord, recordOf, resultOf } from "../simulator/result.js";
import { summarize } from "../simulator/summary.js";
import { inOrder } from "../simulator/trials.js";
import { groupBy } from "../structures/group.js";
import { costOf, figuresOf, onInput, play, unlessRefused } from "./evaluate.js";
import { singleInputs } from "./inputs.js";
import type { Evaluation, Input, Landscape, Measured, Target } from "./landscape.js";
import { measureInput } from "./measure.js";
import { Orders } from "./orders.js";

/** The most orders of a short input that are played: for an evaluation, for a closer look, and for the result. */
const [QUICK, CLOSE, FINAL] = [48, 4000, 100_000];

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
class Tally {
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
function overOrders<M extends Model>(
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
  const enter = (tally: Tally, order: readonly number[]): void => {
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
  const [sample, random] = [new Tally(), createRandom(seed, `orders ${most}`)];
  const isFew = orders.count <= allowed;
  for (let size = 6; size <= (isFew ? orders.count / 4 : allowed); size *= 2) {
    while (sample.count < size) enter(sample, orders.draw(random));
    if (sample.ratio + sample.margin < least) return { ratio: sample.ratio, margin: 0, cost };
  }
  if (!isFew) return { ratio: sample.ratio, margin: sample.margin, cost };
  const all = new Tally();
  for (const order of orders.all()) enter(all, order);
  return { ratio: all.ratio, margin: 0, cost };
}

async function measureOrders<M extends Model>(
  target: Target<M>,
  input: Input<M>,
  warn: Warn,
): Promise<Measured<M>> {
  const { problem, policy, seed } = target;
  const { instance, run } = await measureInput(target, input, warn);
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

export function shuffledInputs<M extends Model>(target: Target<M>): Landscape<M, Input<M>> {
  const inputs = singleInputs(target);
  const { reorder } = target.problem;
  /** Equal requests stand together, where the mutations find them as a group. */
  const grouped = ({ setup, requests }: Input<M>): Input<M> => ({
    setup,
    requests: reorder ? requests : groupBy(requests, (request) => request).flat(),
  });
  const hasFewOrders = (input: Input<M>): boolean => new Orders(target.problem, input).count <= CLOSE;
  const by = (most: number, isWary: boolean) =>
    unlessRefused((candidate: Input<M>, least): Evaluation<Input<M>> => {
      const found = onInput(target, candidate, (_, instance) => overOrders(target, instance, most, least));
      const ratio = isWary ? found.ratio - found.margin : found.ratio;
      return { candidate, ratio, score: ratio, cost: Math.ceil(found.cost) };
    });
  const recheck = by(CLOSE, true);
  // A sample that flatters an input does so each time that a chain comes back to it.
  const rechecked = new Map<string, Evaluation<Input<M>>>();
  const keyOf = ({ setup, requests }: Input<M>): string =>
    JSON.stringify(setup) +
    (reorder ? JSON.stringify(requests) : requests.map((each) => JSON.stringify(each)).sort());
  return {
    ...inputs,
    start(random) {
      const { setup, requests } = inputs.start(random);
      return target.mutations.repair({
        setup,
        requests: random.chance(2 / 3) ? requests.slice(0, 4) : requests,
      });
    },
    adopt: (input) => [grouped(input)],
    evaluate: by(QUICK, false),
    measure: (input, warn) => measureOrders(target, input, warn),
    movesAround(input) {
      const moves = inputs.movesAround(input);
      // A sample cannot tell the last digits apart. So a chain that starts with few orders keeps to few, and stays exact.
      const keepsFew = hasFewOrders(input);
      const mutate = (each: Input<M>, random: Random): Input<M> => {
        const next = grouped(moves.mutate(each, random));
        return keepsFew && !hasFewOrders(next) ? mutate(each, random) : next;
      };
      return { ...moves, mutate };
    },
    recheck(candidate, least) {
      const key = keyOf(candidate);
      const earlier = least === undefined ? undefined : rechecked.get(key);
      if (earlier) return { ...earlier, candidate, cost: 1 };
      rechecked.set(key, recheck(candidate, least));
      return rechecked.get(key) as Evaluation<Input<M>>;
    },
  };
}
