import * as z from "zod";
import { sumOf } from "../../base/numbers/rounding.js";
import type { MakeToOrder, Order } from "../../problems/make-to-order/model.js";
import { makeToOrder } from "../../problems/make-to-order/problem.js";
import type { Piece } from "../../problems/shared/scheduling/schedule.js";
import { defineAdversary } from "../../simulator/adversary.js";

/** The jobs that the policy holds during the last stream, for each of the optimum's. More than half of each phase's long jobs are among them. */
const heldBy = (machines: number, phases: number): number =>
  (phases * (Math.floor(machines / 4) + 1)) / machines + 1 / 2;

/** The ratio that any policy has at least. */
export const forcedBy = (machines: number, phases: number, patience: number): number =>
  heldBy(machines, phases) / (1 + 1 / patience);

export const pileUp = defineAdversary(makeToOrder, {
  name: "pile-up",
  summary:
    "Forces Ω(log ρ) on any deterministic policy with free deliveries, by phases that are each a third as long as the last",
  idea: "A phase brings long jobs for half of the machines, and for half of its time short jobs for all of them. The optimum gives the long jobs their own machines, and is clear by the end. A policy that does likewise has a pile of short jobs halfway, and one that does not keeps its long jobs through all later phases. Either way, a long stream that fills all machines then keeps the pile alive.",
  citation: "after Leonardi and Raz 2007",
  basis: "reconstructed",
  adaptive: true,
  params: { phases: z.int().min(1).max(6).default(3), patience: z.int().min(1).max(100).default(3) },
  setup: () => ({ machines: 2, deliveryCosts: [0] }),
  requires: ({ machines, deliveryCosts }) =>
    (machines % 2 === 1 || machines > 64 || deliveryCosts[0] > 0) &&
    "an even number of machines up to 64, and deliveryCosts=[0]",
  *play({ setup: { machines }, params: { phases, patience }, explain }) {
    const half = machines / 2;
    // So many short jobs for each long one are as bad for the policy as all the long jobs of all phases.
    const pile = Math.max(1, 3 * heldBy(machines, phases) - 1);
    const steps = Math.ceil(6 * pile);
    const releases: number[] = [];
    const pieces: Piece[] = [];

    function* send(count: number, size: number, release: number): Generator<Order, number[], unknown> {
      for (let job = 0; job < count; job++) yield { release, size, customer: 0 };
      return Array.from({ length: count }, () => releases.push(release) - 1);
    }
    function* stream(start: number, size: number, length: number): Generator<Order, number[], unknown> {
      const jobs: number[] = [];
      for (let step = 0; step < length; step++)
        jobs.push(...(yield* send(machines, size, start + step * size)));
      return jobs;
    }
    /** The optimum runs these jobs in their order, on so many machines from `first` on. */
    function schedule(
      jobs: readonly number[],
      size: number,
      from: number,
      count = machines,
      first = 0,
    ): void {
      for (const [index, job] of jobs.entries()) {
        const start = from + Math.floor(index / count) * size;
        pieces.push({ job, machine: first + (index % count), start, end: start + size });
      }
    }
    /** The last stream costs the optimum `patience` times as much as all else, of which `later` is still to come. Returns its end. */
    function* keepAlive(start: number, size: number, later = 0): Generator<Order, number, unknown> {
      const besides = later + sumOf(pieces, ({ job, end }) => end - releases[job]);
      const length = Math.ceil((patience * besides) / (later > 0 ? machines + half : machines) / size);
      schedule(yield* stream(start, size, length), size, start);
      return start + length * size;
    }
    const witness = (): MakeToOrder["solution"] => ({
      pieces,
      deliveries: [...new Set(pieces.map(({ end }) => end))].map((time) => ({ customer: 0, time })),
    });

    let time = 0;
    for (let short = 3 ** (phases - 1); short >= 1; short /= 3) {
      const long = 2 * steps * short;
      const longJobs = yield* send(half, long, time);
      const shortJobs = yield* stream(time, short, steps);
      const halfway = time + long / 2;
      const { remaining } = yield { until: halfway };
      if (sumOf(shortJobs, remaining) >= pile * half * short) {
        explain(
          "Halfway through the phase the policy has a pile of short jobs, which the optimum has served first. A stream keeps that pile alive.",
        );
        schedule(shortJobs, short, time);
        schedule(longJobs, long, yield* keepAlive(halfway, short, 1.5 * long * half));
        return witness();
      }
      explain(
        "The policy has kept up with the short jobs, and so has had next to no time for the long ones. It keeps those through all later phases.",
      );
      schedule(longJobs, long, time);
      schedule(shortJobs, short, time, half, half);
      time += long;
    }
    // The long jobs that are left need at least a third of the last phase each.
    yield* keepAlive(time, Math.floor((2 * steps) / 3));
    return witness();
  },
});
