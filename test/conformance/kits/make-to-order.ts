import fc from "fast-check";
import { endsByPriority, permutations, tuples } from "../../helpers.js";

const order = fc.record({ release: fc.nat(8), size: fc.nat(5), customer: fc.nat(1) });

export const instances = fc.record({
  setup: fc.record({
    machines: fc.constantFrom(1, 1, 2),
    migratory: fc.boolean(),
    deliveryCosts: fc.tuple(fc.nat(4), fc.nat(12)),
  }),
  requests: fc.array(order, { maxLength: 4, size: "max" }),
});

export const isExact = ({ setup }) => setup.machines === 1 || !setup.migratory;

/** The fees and delivery times, over all ways to cut ascending completion times into deliveries. */
const shipping = (ends, fee) =>
  ends.length === 0
    ? 0
    : Math.min(...ends.map((end, at) => fee + (at + 1) * end + shipping(ends.slice(at + 1), fee)));

/** Without migration. */
export function bruteForce({ setup, requests }) {
  let best = Infinity;
  for (const jobs of permutations(requests)) {
    for (const machines of tuples(jobs.length, setup.machines)) {
      const done = [0, 1]
        .map((machine) => jobs.filter((_, at) => machines[at] === machine))
        .flatMap((own) => endsByPriority(own).map((end, at) => ({ ...own[at], end })));
      const endsOf = (whose) =>
        done
          .filter(({ customer }) => customer === whose)
          .map(({ end }) => end)
          .sort((a, b) => a - b);
      best = Math.min(
        best,
        setup.deliveryCosts.reduce((sum, fee, customer) => sum + shipping(endsOf(customer), fee), 0),
      );
    }
  }
  return requests.reduce((cost, { release }) => cost - release, best);
}

export const params = {
  "pile-up": { phases: 2, patience: 1 },
  phases: { phases: 2, base: 2 },
  "just-missed": { n: 20 },
};

export const sample = {
  setup: { machines: 2, migratory: false },
  requests: [
    { release: 0, size: 2 },
    { release: 1, size: 1 },
  ],
};

export const cheatingPolicies = [
  [/a customer with finished jobs/, () => () => ({ deliver: [0] })],
  [/is taken/, () => () => ({ run: [0, 1].map((machine) => ({ machine, job: 0 })) })],
  [
    /no migration/,
    () =>
      ({ time }) => ({
        run: [
          { machine: 1 - time, job: null },
          { machine: time, job: 0 },
        ],
      }),
  ],
  [
    /no stalling.*undelivered/,
    () =>
      ({ arrivals }) => ({ run: arrivals.map(({ id }) => ({ machine: id, job: id })) }),
  ],
];

export const cheatingMoves = [[/no customer 1/, [{ release: 0, size: 1, customer: 1 }]]];

const pieces = [
  { job: 0, machine: 0, start: 0, end: 2 },
  { job: 1, machine: 1, start: 2, end: 3 },
];

export const infeasible = [
  [/job 1 is not delivered/, { pieces, deliveries: [{ customer: 0, time: 2 }] }],
  [/job 1 is not finished/, { pieces: pieces.slice(0, 1), deliveries: [] }],
];

export const units = {
  unsteady: { "class-batches": "its classes begin at powers of 2" },
  readings: ["release"],
  lengths: ["size", "deliveryCosts"],
  value: "lengths",
};

export const recorded = { adversary: "just-missed:n=2,epsilon=0.1", policy: "srpt-d" };
