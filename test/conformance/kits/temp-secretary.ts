import fc from "fast-check";

const item = fc
  .tuple(fc.nat(20), fc.nat(9), fc.constantFrom(undefined, 0.1, 0.2))
  .map(([time, value, duration]) => ({ time: time / 20, value, ...(duration && { duration }) }));

export const instances = fc.record({
  setup: fc.record({ duration: fc.constantFrom(0.2, 0.3), capacity: fc.integer({ min: 1, max: 3 }) }),
  requests: fc.array(item, { maxLength: 9, size: "max" }),
});

export function bruteForce({ setup, requests }) {
  let best = 0;
  for (let set = 0; set < 2 ** requests.length; set++) {
    const chosen = requests.filter((_, at) => set & (1 << at));
    const present = (now) =>
      chosen.filter(({ time, duration = setup.duration }) => time <= now && now < time + duration - 1e-9)
        .length;
    if (chosen.every(({ time }) => present(time) <= setup.capacity))
      best = Math.max(
        best,
        chosen.reduce((sum, { value }) => sum + value, 0),
      );
  }
  return best;
}

export const params = { spikes: { rarity: 3 }, random: { n: 100 } };

export const sample = {
  setup: { duration: 0.5 },
  requests: [
    { time: 0.1, value: 1 },
    { time: 0.2, value: 2 },
  ],
};

export const cheatingPolicies = [
  [/no room/, () => () => true],
  [/true or false/, () => () => 1],
];

export const cheatingMoves = [
  [/in the past/, sample.requests.toReversed()],
  [/exceeds the setup's/, [{ time: 0, value: 1, duration: 0.6 }]],
];

export const infeasible = [
  [/overlap at time 0.2/, [true, true]],
  [/for each of the 2/, [true]],
];

// Its times are shares of one period.
export const units = { fixed: ["time", "duration"], amounts: ["value"], value: "amounts" };

export const recorded = { adversary: "random:n=6", policy: "greedy" };
