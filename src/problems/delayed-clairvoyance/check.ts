import { noLater, sumOf } from "../../base/numbers/rounding.js";
import { Infeasible, show } from "../../simulator/errors.js";
import { localOf } from "../../simulator/parts/origin.js";
import type { Instance } from "../../simulator/problem.js";
import type { DelayedClairvoyance } from "./model.js";
import { origin as rules } from "./origin.js";
import { Processor } from "./processor.js";

const refuse = (rule: string): never => {
  throw new Infeasible(rule);
};

/** A schedule and its instance as counted from the origin, if every step tells its time in that way too. */
export function byOffsets(
  instance: Instance<DelayedClairvoyance>,
  steps: DelayedClairvoyance["solution"],
): { origin: number; instance: Instance<DelayedClairvoyance>; steps: DelayedClairvoyance["solution"] } {
  const local = localOf(rules, instance);
  return local && Array.isArray(steps) && steps.every((step) => local.origin + step?.offset === step?.time)
    ? { ...local, steps: steps.map((step) => ({ ...step, time: step.offset })) }
    : { origin: 0, instance, steps };
}

/** Replays a schedule, and returns the processor after it. `look` sees the processor at each completion and before each step. */
export function replay(
  { requests }: Instance<DelayedClairvoyance>,
  steps: DelayedClairvoyance["solution"],
  look?: (processor: Processor, time: number) => void,
): Processor {
  if (!Array.isArray(steps)) refuse(`a schedule is a list of { time, move, shares }, got ${show(steps)}`);
  const processor = new Processor(1);
  const advance = (until: number): void =>
    processor.advance(until, (_job, _completes, time) => look?.(processor, time));
  let [next, now] = [0, 0];
  for (const step of steps) {
    const lists = [step?.move ?? [], step?.shares ?? []];
    if (!(Number.isFinite(step?.time) && step.time >= now && lists.every(Array.isArray)))
      refuse(`${show(step)} is no step from time ${now} on`);
    now = step.time;
    // A job joins the processor at the first step from its release on.
    advance(now);
    look?.(processor, now);
    for (; next < requests.length && noLater(requests[next].release, now); next++)
      processor.add(requests[next].size, now);
    processor.apply(step, now, refuse);
  }
  advance(Infinity);
  const unfinished = requests.findIndex((_, job) => !(processor.ends[job] >= 0));
  if (unfinished >= 0) refuse(`job ${unfinished} is not finished`);
  return processor;
}

export function checkSharing(
  given: Instance<DelayedClairvoyance>,
  solution: DelayedClairvoyance["solution"],
): number {
  const { instance, steps } = byOffsets(given, solution);
  const processor = replay(instance, steps);
  return sumOf(instance.requests.keys(), (job) => processor.flow(job, instance.requests[job].release));
}
