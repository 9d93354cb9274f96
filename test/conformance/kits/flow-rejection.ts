import fc from "fast-check";
import { endsByPriority, permutations } from "../../helpers.js";

export const instances = fc
  .tuple(
    fc.integer({ min: 1, max: 3 }),
    fc.boolean(),
    fc.constantFrom(0.25, 0.5, 1),
    fc.boolean(),
    fc.constantFrom(1, 10),
  )
  .chain(([machines, preemptive, epsilon, identical, parts]) => {
    const sizes = fc.array(fc.integer({ min: 1, max: 8 }), { minLength: machines, maxLength: machines });
    return fc.array(fc.tuple(fc.nat(12), sizes), { maxLength: 6, size: "max" }).map((jobs) => ({
      setup: { machines, preemptive, epsilon },
      requests: jobs.map(([release, list]) => ({
        release: release / parts,
        sizes: list.map((size) => (identical ? list[0] : size) / parts),
      })),
    }));
  });

/** The flow of one order of priority. With preemption too, some fixed order is optimal. */
function flowOf(order, preemptive) {
  const ends = preemptive ? endsByPriority(order) : [];
  if (!preemptive)
    for (const { release, size } of order) ends.push(Math.max(ends.at(-1) ?? 0, release) + size);
  return order.reduce((flow, { release }, at) => flow + ends[at] - release, 0);
}

export function bruteForce({ setup, requests }) {
  const unit = requests.every(({ release, sizes }) => [release, ...sizes].every(Number.isInteger)) ? 1 : 10;
  const best = (machine, left) => {
    if (machine === setup.machines) return left.length === 0 ? 0 : Infinity;
    let least = Infinity;
    for (let set = machine === setup.machines - 1 ? 2 ** left.length - 1 : 0; set < 2 ** left.length; set++) {
      const mine = left.filter((_, index) => set & (1 << index));
      const tasks = mine.map(({ release, sizes }) => ({
        release: Math.round(release * unit),
        size: Math.round(sizes[machine] * unit),
      }));
      const own = Math.min(...[...permutations(tasks)].map((order) => flowOf(order, setup.preemptive)));
      if (own < least)
        least = Math.min(
          least,
          own +
            best(
              machine + 1,
              left.filter((job) => !mine.includes(job)),
            ),
        );
    }
    return least;
  };
  return best(0, [...requests]) / unit;
}

export const runs = 120;

export const params = { ties: { n: 20 }, "long-jobs": { root: 8 }, "wrong-machine": { n: 6 } };

export const sample = {
  setup: { machines: 1, epsilon: 0.25 },
  requests: [
    { release: 0, sizes: [2] },
    { release: 1, sizes: [1] },
  ],
};

const each =
  (orders) =>
  () =>
  ({ arrivals }) => ({ dispatch: arrivals.map(() => 0), ...orders(arrivals) });

export const cheatingPolicies = [
  [/no preemption/, each((run) => ({ run }))],
  [/the rejection budget is 0 of the 1 jobs/, each((reject) => ({ reject }))],
  [/must be dispatched on arrival/, () => () => ({})],
  [/a machine from 0 to 0/, () => () => ({ dispatch: [1] })],
  [/only a pending job/, each(() => ({ run: [{ id: 1 }] }))],
  [/no stalling.*2 of the jobs/, each(() => ({}))],
  [/read only/, each(([job]) => job.sizes.fill(0))],
];

export const cheatingMoves = [
  [/no release in the past/, [{ until: 2 }, sample.requests[1]]],
  [/sizes has 2 entries/, [{ release: 0, sizes: [1, 1] }]],
];

const pieces = (...list) => ({ pieces: list.map(([job, start, end]) => ({ job, machine: 0, start, end })) });

export const infeasible = [
  [/is interrupted/, pieces([0, 0, 1], [1, 1, 2], [0, 2, 3])],
  [/two jobs/, pieces([0, 0, 2], [1, 1, 2])],
  [/before its release/, pieces([1, 0, 1], [0, 1, 3])],
  [/job 0 is not finished/, pieces([0, 0, 1], [1, 1, 2])],
  [/offline side may reject 0/, { ...pieces([0, 0, 2]), rejected: [{ job: 1, time: 1 }] }],
];

export const units = { readings: ["release"], lengths: ["sizes"], value: "lengths" };

export const recorded = { adversary: "long-jobs:root=2", policy: "spt-reject" };
