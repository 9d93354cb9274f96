import fc from "fast-check";
import { tuples } from "../../helpers.js";
import { withFirst } from "../units.js";

const job = fc.tuple(fc.nat(3), fc.integer({ min: 1, max: 3 }), fc.nat(2)).map(([release, size, laxity]) => ({
  release: release / 10,
  size: size / 10,
  deadline: (release + size + laxity) / 10,
}));

export const instances = fc.record({
  setup: fc.constant({}),
  requests: fc.array(job, { maxLength: 9, size: "max" }),
});

/** Over all sets of time slots, the work that cannot be done outside them, for each slot. */
export function bruteForce({ requests }) {
  const jobs = requests.map(({ release, size, deadline }) =>
    [release, size, deadline].map((each) => Math.round(10 * each)),
  );
  return Math.max(
    ...tuples(8, 2)
      .slice(1)
      .map((inside) => {
        const work = jobs.reduce(
          (sum, [release, size, deadline]) =>
            sum + Math.max(0, size - inside.slice(release, deadline).filter((each) => !each).length),
          0,
        );
        return Math.ceil(work / inside.filter(Boolean).length);
      }),
  );
}

export const sample = {
  setup: {},
  requests: [
    { release: 0, size: 2, deadline: 3 },
    { release: 1, size: 1, deadline: 2 },
  ],
};

export const cheatingPolicies = [
  [
    /every deadline must be met, but job 1/,
    () =>
      ({ pending }) => ({ run: [pending[0].id] }),
  ],
  [/every deadline must be met/, () => () => ({})],
  [/a pending job/, () => () => ({ run: [1] })],
];

export const cheatingMoves = [[/does not fit/, [{ release: 1, size: 2, deadline: 2 }]]];

const pieces = (...list) => list.map(([job, machine, start, end]) => ({ job, machine, start, end }));

export const infeasible = [
  [/after its deadline/, pieces([0, 0, 0, 2], [1, 0, 2, 3])],
  [/runs twice/, pieces([0, 0, 0, 1], [0, 1, 0, 1], [1, 0, 1, 2])],
];

export const units = {
  readings: ["release", "deadline"],
  lengths: ["size"],
  far: (instance, deadline) => withFirst(instance, { deadline }),
};

export const recorded = { adversary: "three-for-two", policy: "edf" };
