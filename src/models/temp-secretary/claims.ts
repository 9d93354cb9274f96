import { randomTimes } from "../../adversaries/temp-secretary/random.js";
import { forcedBy, spikes } from "../../adversaries/temp-secretary/spikes.js";
import { greedy } from "../../algorithms/temp-secretary/greedy.js";
import { scaling } from "../../algorithms/temp-secretary/scaling.js";
import { asIn, type Claim, FAR_FROM_TIGHT, type Scenario } from "../../modelling/claim.js";
import type { TempSecretary } from "../../problems/temp-secretary/model.js";
import { tempSecretary } from "../../problems/temp-secretary/problem.js";
import { definePolicy } from "../../simulator/policy.js";

const duration = 0.01;

/** Erlang's formula: the share of arrivals that find room, when they offer a load equal to the capacity. */
function shareWithRoom(capacity: number): number {
  let blocked = 1;
  for (let servers = 1; servers <= capacity; servers++)
    blocked = (capacity * blocked) / (servers + capacity * blocked);
  return 1 - blocked;
}

const scenarios = (capacity: number, shortest = 1): Scenario<TempSecretary>[] =>
  (["equal", "uniform", "heavy"] as const).map((values) => ({
    adversary: randomTimes.with({
      n: 800 * (values === "heavy" ? 3 : Math.min(capacity, 3)),
      values,
      shortest,
    }),
    setup: { duration, capacity },
    // With a heavy tail, much hangs on a few items.
    trials: values === "heavy" ? 32 : 8,
  }));

/** So few items, with so long stays, that a picture shows each. */
const few = (capacity: number, shortest = 1): Scenario<TempSecretary> => ({
  adversary: randomTimes.with({ n: 10 + 4 * capacity, values: "uniform", shortest }),
  setup: { duration: capacity < 10 ? 0.2 : 0.4, capacity },
  trials: 20,
});

/** A foil: like the classical secretary, it takes only an item that is the best so far. */
const recordsOnly = definePolicy(tempSecretary, {
  name: "records-only",
  create() {
    let best = 0;
    return ({ value, hasRoom }) => {
      const isRecord = value > best;
      best = Math.max(best, value);
      return isRecord && hasRoom;
    };
  },
});

/** The other end from greedy: it keeps itself free for the items that are worth more than 1. */
const spikesOnly = definePolicy(tempSecretary, {
  name: "spikes-only",
  create: () => (item) => item.hasRoom && item.value > 1,
});

const common = {
  citation: asIn(scaling).citation,
  basis: "reconstructed",
  kind: "upper-bound",
  policy: scaling,
  foil: greedy,
  domain: "random order",
} as const;

export const claims: Claim<TempSecretary>[] = [
  {
    id: "scaling",
    statement:
      "Scaling gets a share ½(1 − O(√γ)). No constant is given; tested is ½(1 − √γ), for γ = 0.01 and capacity 1",
    ...common,
    bound: 2 / (1 - Math.sqrt(duration)),
    scenarios: scenarios(1),
    shown: few(1),
  },
  ...[2, 10].map(
    (capacity): Claim<TempSecretary> => ({
      id: `scaling-capacity-${capacity}`,
      statement: `The share is 1 − O(1/√B) − O(√γ). Tested is Erlang's ${shareWithRoom(capacity).toFixed(3)} for B = ${capacity}, times 1 − √γ`,
      ...common,
      bound: 1 / (shareWithRoom(capacity) * (1 - Math.sqrt(duration))),
      scenarios: scenarios(capacity),
      shown: few(capacity),
    }),
  ),
  {
    id: "scaling-durations",
    statement: "Scaling extends to differing durations. No ratio is given; tested is a share of 1/4",
    ...common,
    foil: recordsOnly,
    loose: FAR_FROM_TIGHT,
    bound: 4,
    scenarios: scenarios(1, 0.2),
    shown: few(1, 0.2),
    origin: "hindsight",
  },
  {
    id: "one-half",
    statement: "With capacity 1, no algorithm gets a share above 1/2 in the limit",
    ...asIn(spikes),
    kind: "lower-bound",
    bound: 2,
    tolerance: 2 - forcedBy(16),
    adversary: spikes.with({ rarity: 16 }),
    policies: [scaling, greedy, spikesOnly],
    limit: {
      sizes: [3, 6, 12],
      scenario: (rarity) => ({ adversary: spikes.with({ rarity }), trials: (12 / rarity) ** 3 }),
    },
    small: { adversary: spikes.with({ rarity: 6 }), bound: forcedBy(6), evaluations: 300 },
    shown: { adversary: spikes.with({ rarity: 3 }) },
  },
];
