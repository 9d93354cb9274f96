import { randomTimes } from "../adversaries/temp-secretary/random.js";
import { scaling } from "../algorithms/temp-secretary/scaling.js";
import { asIn, type Claim, type Scenario } from "../modelling/claim.js";
import type { TempSecretary } from "../problems/temp-secretary/model.js";

const duration = 0.01;

/** Erlang's formula: the share of arrivals that find room, when they offer a load equal to the capacity. */
function shareWithRoom(capacity: number): number {
  let blocked = 1;
  for (let servers = 1; servers <= capacity; servers++)
    blocked = (capacity * blocked) / (servers + capacity * blocked);
  return 1 - blocked;
}

const scenarios = (capacity: number, shortest = 1): Scenario<TempSecretary>[] =>
  (["equal", "uniform"] as const).map((values) => ({
    adversary: randomTimes.with({ n: 800 * Math.min(capacity, 3), values, shortest }),
    setup: { duration, capacity },
    trials: 8,
  }));

const common = {
  citation: asIn(scaling).citation,
  basis: "reconstructed",
  kind: "upper-bound",
  policy: scaling,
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
  },
  ...[2, 10].map(
    (capacity): Claim<TempSecretary> => ({
      id: `scaling-capacity-${capacity}`,
      statement: `The share is 1 − O(1/√B) − O(√γ). Tested is Erlang's ${shareWithRoom(capacity).toFixed(3)} for B = ${capacity}, times 1 − √γ`,
      ...common,
      bound: 1 / (shareWithRoom(capacity) * (1 - Math.sqrt(duration))),
      scenarios: scenarios(capacity),
    }),
  ),
  {
    id: "scaling-durations",
    statement: "Scaling extends to differing durations. No ratio is given; tested is a share of 1/4",
    ...common,
    bound: 4,
    scenarios: scenarios(1, 0.2),
  },
  {
    id: "one-half",
    statement: "With capacity 1, no algorithm gets a share above 1/2 in the limit",
    ...asIn(randomTimes),
    kind: "quoted",
    bound: 2,
  },
];
