import { alternating } from "../../adversaries/bidirectional/alternating.js";
import { oncoming } from "../../adversaries/bidirectional/oncoming.js";
import { firstCome } from "../../algorithms/bidirectional/local-rules.js";
import type { Claim } from "../../modelling/claim.js";
import type { Bidirectional } from "../../problems/bidirectional/model.js";

const ours = {
  citation: "for the model of Möhring 2017, whose abstract has no theorem",
  basis: "reconstructed",
  origin: "hindsight",
  kind: "growth",
  sizes: [4, 8, 12, 16],
  scale: (n: number) => n,
} as const;

export const claims: Claim<Bidirectional>[] = [
  {
    id: "first-come",
    statement: "First come, first served has a ratio that is linear in the number of vessels",
    ...ours,
    bound: 1,
    tolerance: 0.05,
    scenario: (n) => ({ adversary: alternating.with({ n }) }),
    policies: [firstCome],
  },
  {
    id: "oncoming",
    statement:
      "Without a headway, every deterministic policy has a ratio that is linear in the number of vessels",
    ...ours,
    bound: 1,
    tolerance: 0.001,
    scenario: (n) => ({ adversary: oncoming.with({ n }) }),
  },
  {
    id: "kiel-canal",
    statement: "On the Kiel Canal's traffic, the authors' algorithm improves on manual planning by 25%",
    citation: "Möhring 2017",
    basis: "published",
    kind: "quoted",
    bound: "25%",
    cause: "nothing to run",
    reason: "It is a remark on traffic data and manual plans that do not come with the abstract",
  },
];
