import fc from "fast-check";
import { permutations, tuples } from "../../helpers.js";

const vessel = fc.record({
  release: fc.nat(30).map((tenths) => tenths / 10),
  direction: fc.constantFrom("up", "down"),
});

export const instances = fc.record({
  setup: fc.record({
    segments: fc.array(fc.constantFrom(0.3, 1, 2), { minLength: 1, maxLength: 2 }),
    headway: fc.constantFrom(0, 0.1, 0.7),
  }),
  requests: fc.array(vessel, { maxLength: 4, size: "max" }),
});

/** Every order of the vessels in every segment, with the earliest times that it allows. */
export function bruteForce({ setup: { segments, headway }, requests }) {
  const orders = [...permutations([...requests.keys()])];
  const waitingUnder = (choice) => {
    const times = requests.map(() => segments.map(() => 0));
    const readyAt = (id, segment) => {
      const before = requests[id].direction === "up" ? segment - 1 : segment + 1;
      return before in segments ? times[id][before] + segments[before] : requests[id].release;
    };
    for (let round = 0; round < 10; round++) {
      const old = times.join();
      for (const [segment, transit] of segments.entries()) {
        for (const [rank, id] of orders[choice[segment]].entries()) {
          const behind = orders[choice[segment]]
            .slice(0, rank)
            .map(
              (other) =>
                times[other][segment] +
                (requests[other].direction === requests[id].direction ? headway : transit),
            );
          times[id][segment] = Math.max(readyAt(id, segment), ...behind);
        }
      }
      if (times.join() === old)
        return times
          .flatMap((row, id) => row.map((time, segment) => time - readyAt(id, segment)))
          .reduce((sum, wait) => sum + (wait > 1e-9 ? wait : 0), 0);
    }
    return Infinity;
  };
  return Math.min(...tuples(segments.length, orders.length).map(waitingUnder));
}

export const runs = 60;

export const sample = {
  setup: { segments: [1, 1] },
  requests: [
    { release: 0, direction: "up" },
    { release: 0.5, direction: "down" },
  ],
};

export const cheatingPolicies = [
  [
    /segment 1 is closed to vessel 0 until 1.5/,
    () =>
      ({ reached }) => ({ enter: reached.map(({ id }) => id) }),
  ],
  [/under way/, () => () => ({ enter: [0, 0] })],
  [/no stalling/, () => () => ({})],
];

export const cheatingMoves = [[/direction/, [{ release: 0, direction: "left" }]]];

export const infeasible = [
  [
    /oncoming one in segment 1/,
    [
      [0, 1],
      [0.5, 1.5],
    ],
  ],
  [
    /before it is there/,
    [
      [0, 0.5],
      [5, 6],
    ],
  ],
];

export const units = { readings: ["release"], lengths: ["segments", "headway"], value: "lengths" };

export const recorded = { adversary: "oncoming:n=2", policy: "first-come" };
