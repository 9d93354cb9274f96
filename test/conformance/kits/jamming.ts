import fc from "fast-check";

const request = fc.tuple(fc.nat(24), fc.constantFrom(0, 0, 2, 3, 4, 8));

export const instances = fc
  .tuple(
    fc.constantFrom(1, 1.5, 3),
    fc.integer({ min: 4, max: 30 }),
    fc.constantFrom(1, 10),
    fc.array(request, { maxLength: 9, size: "max" }),
  )
  .map(([speed, horizon, parts, pairs]) => ({
    setup: { speed, horizon: horizon / parts },
    requests: pairs.map(([time, size]) =>
      size === 0 ? { time: time / parts, jam: true } : { time: time / parts, size: size / parts },
    ),
  }));

/** Every order of every subset, each packet at its first chance; in tenths, so that the arithmetic is exact. */
export function bruteForce({ setup, requests }) {
  const tenths = (value) => Math.round(10 * value);
  const jams = requests.filter(({ jam }) => jam).map(({ time }) => tenths(time));
  const best = (now, left) =>
    left.reduce((most, packet) => {
      const size = tenths(packet.size);
      const start = jams.reduce(
        (time, jam) => (time < jam && jam < time + size ? jam : time),
        Math.max(now, tenths(packet.time)),
      );
      return start + size > tenths(setup.horizon)
        ? most
        : Math.max(
            most,
            size +
              best(
                start + size,
                left.filter((other) => other !== packet),
              ),
          );
    }, 0);
  return (
    best(
      0,
      requests.filter(({ jam }) => !jam),
    ) / 10
  );
}

export const params = {
  "golden-sizes": { lead: 2 },
  "fast-tight": { rounds: 5, big: 20 },
  "divisible-tight": { rounds: 5 },
};

export const sample = {
  setup: { speed: 2, horizon: 5 },
  requests: [
    { time: 0, size: 2 },
    { time: 0, size: 1 },
    { time: 1, jam: true },
  ],
};

export const cheatingPolicies = [
  [/the size of a pending packet/, () => () => 3],
  [/the size of a pending packet/, () => () => 2],
  [/wakeAt must be later/, () => () => ({ wakeAt: 0 })],
];

export const cheatingMoves = [
  [/no release in the past/, [{ until: 2 }, { time: 1, jam: true }]],
  [
    /it has seen the decision at time 0/,
    [{ time: 0, size: 1 }, { until: { when: ({ sending }) => sending } }, { time: 0, jam: true }],
  ],
  [/either a size or/, [{ time: 0, size: 1, jam: true }]],
];

export const infeasible = [
  [/before its release/, [null, -1, null]],
  [/hit by the jam/, [0, null, null]],
  [/two packets/, [1, 2, null]],
  [/after the horizon/, [4, null, null]],
];

export const units = {
  readings: ["time", "horizon"],
  lengths: ["size"],
  value: "lengths",
  far: (instance, horizon) => ({ ...instance, setup: { ...instance.setup, horizon } }),
};

export const recorded = { adversary: "below-two:lead=1", policy: "main" };
