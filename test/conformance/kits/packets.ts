import fc from "fast-check";
import { withFirst } from "../units.js";

const packet = (span) =>
  fc
    .tuple(
      fc.nat(4),
      fc.nat(span - 1),
      fc.oneof(
        fc.nat(4),
        fc.nat(1000).map((weight) => weight / 10),
      ),
    )
    .map(([release, slack, weight]) => ({ release, deadline: release + slack, weight }));

export const instances = fc
  .tuple(fc.nat(2), fc.integer({ min: 1, max: 5 }))
  .chain(([lookahead, span]) =>
    fc
      .array(packet(span), { maxLength: 8, size: "max" })
      .map((requests) => ({ setup: { lookahead, span }, requests })),
  );

export function bruteForce({ requests }) {
  const best = (index, used) => {
    if (index === requests.length) return 0;
    const { release, deadline, weight } = requests[index];
    let most = best(index + 1, used);
    for (let slot = release; slot <= deadline; slot++) {
      if (!used.includes(slot)) most = Math.max(most, weight + best(index + 1, [...used, slot]));
    }
    return most;
  };
  return best(0, []);
}

export const sample = {
  setup: { lookahead: 1, span: 3 },
  requests: [
    { release: 0, deadline: 0, weight: 1 },
    { release: 0, deadline: 2, weight: 2 },
    { release: 1, deadline: 2, weight: 3 },
  ],
};

export const cheatingPolicies = [
  [/only a pending packet may be sent.*is released in slot 1/, () => (buffer) => buffer.upcoming[0]],
  [/only a pending packet may be sent.*was sent in slot 0/, () => () => ({ id: 1 })],
  [
    /only a pending packet may be sent.*expired/,
    () =>
      ({ slot }) =>
        slot === 0 ? null : { id: 0 },
  ],
  [/must be a pending packet or null/, () => () => undefined],
  [
    /read only property 'weight'/,
    () =>
      ({ heaviest }) =>
        Object.assign(heaviest, { weight: 100 }),
  ],
];

const at = (release, deadline = release) => ({ release, deadline, weight: 1 });

export const cheatingMoves = [
  [/no release in the past/, [at(3), at(2)]],
  [/no release in the past.*lookahead 1/, [at(0), { until: 0 }, at(1)]],
  [/longer than the span/, [at(0, 3)]],
  [/before its release/, [at(2, 1)]],
  [/a wait must end at a whole slot/, [at(9), { until: 2 }]],
];

export const infeasible = [
  [/two packets are sent in slot 0/, [0, 0, 1]],
  [/outside 1 to 2/, [null, 1, 0]],
];

export const units = {
  readings: ["release", "deadline"],
  isSlotted: true,
  amounts: ["weight"],
  value: "amounts",
  far: (instance, deadline) => ({
    ...withFirst(instance, { deadline }),
    setup: { lookahead: instance.setup.lookahead },
  }),
};

export const recorded = { adversary: "hajek:gap=0.1", policy: "edf-alpha:alpha=1.9" };
