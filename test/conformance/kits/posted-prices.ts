import fc from "fast-check";

const group = fc
  .tuple(
    fc.uniqueArray(fc.integer({ min: 1, max: 9 }), { minLength: 3, maxLength: 3 }),
    fc.constantFrom([0.5, 0.25, 0.25], [0.125, 0.125, 0.75], [0.75, 0.125, 0.125]),
    fc.integer({ min: 1, max: 2 }),
  )
  .map(([values, probabilities, count]) => ({ kind: "discrete", values, probabilities, count }));

const bidders = ({ customers }) => customers.flatMap((each) => Array(each.count).fill(each));

export const instances = fc
  .array(group, { minLength: 1, maxLength: 2 })
  .chain((customers) =>
    fc
      .shuffledSubarray([...bidders({ customers }).keys()])
      .map((order) => ({ setup: { customers }, requests: order.map((customer) => ({ customer })) })),
  );

/** Each value's ironed virtual value: the slope, over its quantiles, of the best mix of two prices. */
function virtualValues({ values, probabilities }) {
  const above = (price) =>
    values.reduce((sum, value, at) => sum + (value >= price ? probabilities[at] : 0), 0);
  const points = [[0, 0], ...values.map((price) => [above(price), price * above(price)])];
  const hull = (q) =>
    Math.max(
      ...points.flatMap(([a, x]) =>
        points.map(([b, y]) => (a <= q && q <= b ? (a === b ? x : x + ((y - x) * (q - a)) / (b - a)) : 0)),
      ),
    );
  return values.map((value, at) => [
    (hull(above(value)) - hull(above(value) - probabilities[at])) / probabilities[at],
    probabilities[at],
  ]);
}

/** The mean of the largest virtual value, over all profiles. */
export function bruteForce({ setup, requests }) {
  const mean = (at, largest) =>
    at === requests.length
      ? largest
      : virtualValues(bidders(setup)[requests[at].customer]).reduce(
          (sum, [virtual, chance]) => sum + chance * mean(at + 1, Math.max(largest, virtual)),
          0,
        );
  return mean(0, 0);
}

export const params = { "nonadaptive-tight": { n: 4 }, "adaptive-tight": { n: 10, levels: 10 } };

export const sample = {
  setup: { customers: [{ kind: "uniform", count: 2 }] },
  requests: [
    { customer: 1, value: 0.5 },
    { customer: 0, value: 0.9 },
  ],
};

export const cheatingPolicies = [
  [/a price must be/, () => () => -1],
  [/a price must be/, () => () => undefined],
];

export const cheatingMoves = [
  [/comes once/, [{ customer: 0 }, { customer: 0 }]],
  [/cannot have the value 2/, [{ customer: 0, value: 2 }]],
  [/all requests have a value/, [{ customer: 0 }, { customer: 1, value: 1 }]],
];

export const infeasible = [[/no hindsight solution/, [null, 0.9]]];

export const units = {
  unsteady: { nonadaptive: "of two optimal auctions, it may follow either" },
  amounts: ["values"],
  value: "amounts",
};

export const recorded = { adversary: "random:n=4", policy: "adaptive" };
