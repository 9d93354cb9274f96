import fc from "fast-check";

export const instances = fc
  .tuple(
    fc.integer({ min: 1, max: 3 }),
    fc.nat(2),
    fc.constantFrom(1, 10),
    fc.array(fc.tuple(fc.nat(8), fc.integer({ min: 1, max: 6 }), fc.nat(3)), { maxLength: 9, size: "max" }),
  )
  .map(([machines, spare, parts, triples]) => {
    const requests = triples.map(([release, length, fate]) => ({
      release: release / parts,
      length: length / parts,
      fails: fate === 0,
    }));
    return { setup: { machines, failures: spare + requests.filter(({ fails }) => fails).length }, requests };
  });

export function bruteForce({ setup, requests }) {
  const alive = requests
    .filter(({ fails }) => !fails)
    .map(({ release, length }) => [Math.round(10 * release), Math.round(10 * (release + length))]);
  let best = 0;
  for (let set = 0; set < 2 ** alive.length; set++) {
    const chosen = alive.filter((_, index) => set & (1 << index));
    const fits = chosen.every(
      ([time]) => chosen.filter(([start, end]) => start <= time && time < end).length <= setup.machines,
    );
    if (fits) best = Math.max(best, chosen.length);
  }
  return best;
}

export const sample = {
  setup: { machines: 1, failures: 1 },
  requests: [
    { release: 0, length: 2 },
    { release: 1, length: 2 },
    { release: 4, length: 1, fails: true },
  ],
};

export const cheatingPolicies = [
  [/must not overlap/, () => () => 0],
  [/a machine from 0 to 0 or null/, () => () => 1],
  [
    /read only property/,
    () =>
      ({ windows }) =>
        Object.assign(windows[0], { end: 0 }),
  ],
];

const [first, second, doomed] = sample.requests;

export const cheatingMoves = [
  [/at most 1 intervals may fail/, [doomed, doomed]],
  [/at most 1 intervals may fail/, [first, second, { reveal: { fails: true } }, { reveal: { fails: true } }]],
  [/announced before/, [first, { reveal: { fails: false } }, second]],
  [/no interval left/, [{ reveal: { fails: false } }]],
];

export const infeasible = [
  [/overlaps/, [0, 0, null]],
  [/fails, so it cannot be accepted/, [null, null, 0]],
];

export const units = { readings: ["release"], lengths: ["length"] };

export const recorded = { adversary: "one-machine", policy: "count" };
