import { baloghBekesiGalambos } from "../adversaries/bin-packing/balogh-bekesi-galambos.js";
import { firstFitTight } from "../adversaries/bin-packing/first-fit-tight.js";
import { harmonicTight } from "../adversaries/bin-packing/harmonic-tight.js";
import { nextFitTight } from "../adversaries/bin-packing/next-fit-tight.js";
import { uniform } from "../adversaries/bin-packing/uniform.js";
import { vanVliet } from "../adversaries/bin-packing/van-vliet.js";
import { weibull } from "../adversaries/bin-packing/weibull.js";
import { yao } from "../adversaries/bin-packing/yao.js";
import { bestFit } from "../algorithms/bin-packing/best-fit.js";
import { firstFit } from "../algorithms/bin-packing/first-fit.js";
import { harmonic } from "../algorithms/bin-packing/harmonic.js";
import { nextFit } from "../algorithms/bin-packing/next-fit.js";
import { worstFit } from "../algorithms/bin-packing/worst-fit.js";
import type { BinPacking } from "../problems/bin-packing/model.js";
import { asIn, type Claim, type Scenario } from "./claim.js";

const scenarios: Scenario<BinPacking>[] = [
  { adversary: firstFitTight },
  { adversary: nextFitTight },
  { adversary: harmonicTight },
  { adversary: yao },
  { adversary: uniform.with({ n: 15, low: 0, high: 1 }), trials: 100 },
  { adversary: weibull.with({ n: 30 }), trials: 20 },
];

export const claims: Claim<BinPacking>[] = [
  {
    id: "yao",
    statement: "No online algorithm has an asymptotic ratio below 3/2",
    ...asIn(yao),
    kind: "lower-bound",
    bound: 3 / 2,
    tolerance: 0,
    adversary: yao,
  },
  {
    id: "van-vliet",
    statement: "No online algorithm has an asymptotic ratio below 1.54014",
    ...asIn(vanVliet),
    kind: "lower-bound",
    bound: 1.54014,
    tolerance: 0,
    adversary: vanVliet,
  },
  {
    id: "balogh-bekesi-galambos",
    statement: "No online algorithm has an asymptotic ratio below 1.54037",
    ...asIn(baloghBekesiGalambos),
    kind: "lower-bound",
    bound: 1.54037,
    tolerance: 0,
    adversary: baloghBekesiGalambos,
  },
  {
    id: "best-known-lower-bound",
    statement: "No online algorithm has an asymptotic ratio below 1.54278",
    citation: "Balogh, Békési, Dósa, Epstein and Levin 2018",
    basis: "published",
    kind: "quoted",
    bound: 1.54278,
  },
  {
    id: "first-fit-best-fit-tight",
    statement: "First Fit and Best Fit can use 17/10 of the optimum",
    ...asIn(firstFitTight),
    kind: "lower-bound",
    bound: 17 / 10,
    tolerance: 0,
    adversary: firstFitTight,
    policies: [firstFit, bestFit],
  },
  ...[firstFit, bestFit].map(
    (policy): Claim<BinPacking> => ({
      id: policy.name,
      statement: `${policy.name} uses at most 17/10 of the optimum, with no additive term`,
      citation: "Dósa and Sgall 2013, 2014",
      basis: "published",
      kind: "upper-bound",
      bound: 17 / 10,
      policy,
      scenarios,
    }),
  ),
  {
    id: "next-fit-worst-fit-tight",
    statement: "Next Fit and Worst Fit can approach twice the optimum",
    ...asIn(nextFitTight),
    kind: "lower-bound",
    bound: 2,
    tolerance: 0.002,
    adversary: nextFitTight,
    policies: [nextFit, worstFit],
  },
  ...[nextFit, worstFit].map(
    (policy): Claim<BinPacking> => ({
      id: policy.name,
      statement: `${policy.name} uses at most twice the optimum`,
      ...asIn(policy),
      kind: "upper-bound",
      bound: 2,
      policy,
      scenarios,
    }),
  ),
  {
    id: "harmonic-tight",
    statement: "Harmonic can use 1.69103 times the optimum",
    ...asIn(harmonicTight),
    kind: "lower-bound",
    bound: 1.6910302,
    // The series 1 + 1/2 + 1/6 + 1/42 + 1/1806 + ... is cut after five terms, and the sixth is 1/3263442.
    tolerance: 4e-7,
    adversary: harmonicTight,
    policies: [harmonic],
  },
  {
    id: "harmonic",
    statement: "Harmonic with k = 12 uses at most 1.69264 times the optimum, plus 12 open bins",
    ...asIn(harmonic),
    kind: "upper-bound",
    bound: 1 + 1 / 2 + 1 / 6 + 12 / (11 * 42),
    additive: () => 12,
    policy: harmonic,
    scenarios,
  },
];
