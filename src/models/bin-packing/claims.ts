import { baloghBekesiGalambos } from "../../adversaries/bin-packing/balogh-bekesi-galambos.js";
import { branching } from "../../adversaries/bin-packing/branching.js";
import { forcedFor } from "../../adversaries/bin-packing/branching-input.js";
import { dosaSgall } from "../../adversaries/bin-packing/dosa-sgall.js";
import { firstFitTight } from "../../adversaries/bin-packing/first-fit-tight.js";
import { harmonicTight } from "../../adversaries/bin-packing/harmonic-tight.js";
import { mediumLarge } from "../../adversaries/bin-packing/medium-large.js";
import { nextFitTight } from "../../adversaries/bin-packing/next-fit-tight.js";
import { nineteenTwelfths } from "../../adversaries/bin-packing/nineteen-twelfths.js";
import { uniform } from "../../adversaries/bin-packing/uniform.js";
import { vanVliet } from "../../adversaries/bin-packing/van-vliet.js";
import { weibull } from "../../adversaries/bin-packing/weibull.js";
import { yao } from "../../adversaries/bin-packing/yao.js";
import { bestFit } from "../../algorithms/bin-packing/best-fit.js";
import { extremeHarmonic } from "../../algorithms/bin-packing/extreme-harmonic.js";
import { firstFit } from "../../algorithms/bin-packing/first-fit.js";
import { harmonic } from "../../algorithms/bin-packing/harmonic.js";
import { nextFit } from "../../algorithms/bin-packing/next-fit.js";
import {
  harmonicPlusPlus,
  modifiedHarmonic,
  refinedHarmonic,
  superHarmonic,
} from "../../algorithms/bin-packing/super-harmonic.js";
import { worstFit } from "../../algorithms/bin-packing/worst-fit.js";
import { sumOf } from "../../base/numbers/rounding.js";
import { asIn, type Claim, type Scenario, type UpperBound } from "../../modelling/claim.js";
import { type HarmonicTable, isMedium } from "../../problems/bin-packing/harmonic/table.js";
import { loadTable } from "../../problems/bin-packing/harmonic/tables.js";
import type { BinPacking } from "../../problems/bin-packing/model.js";
import { InputError } from "../../simulator/errors.js";
import type { Policy } from "../../simulator/policy.js";

const scenarios: Scenario<BinPacking>[] = [
  { adversary: firstFitTight },
  { adversary: nextFitTight },
  { adversary: harmonicTight },
  { adversary: yao },
  { adversary: uniform.with({ n: 15, low: 0, high: 1 }), trials: 100 },
  { adversary: weibull.with({ n: 30 }), trials: 20 },
];

/** What the weighting argument gives where the smallest items are those of which a bin holds 42. */
const FOUR_BATCHES = 217 / 141;

const HEYDRICH_VAN_STEE = "Heydrich and van Stee 2016";

const superHarmonics = [refinedHarmonic, modifiedHarmonic, harmonicPlusPlus, superHarmonic];

/**
 * Each type that occurs can leave a red and a blue bin unfinished, and so can the sand. Extreme Harmonic also keeps a medium item
 * alone until its group of 1/red is marked: one group can be forming, and each of the three marks and the red share can lag by one.
 */
function openBins({ framework, types }: HarmonicTable): UpperBound<BinPacking>["additive"] {
  const marked = framework === "extreme" ? types.filter((type) => isMedium(type) && type.red.gt(0)) : [];
  return ({ setup: { capacity }, requests }) => {
    const shares = [...new Set(requests.map(({ size }) => size))].map((size) => size / capacity);
    const unmarked = sumOf(marked, ({ lower, upper, red }) =>
      shares.some((share) => lower.valueOf() <= share && share <= upper.valueOf()) ? 5 / red.valueOf() : 0,
    );
    return 2 * shares.length + 1 + unmarked;
  };
}

const withinTable = (
  policy: Policy<BinPacking>,
  table: HarmonicTable,
): Omit<UpperBound<BinPacking>, "id" | "statement"> => ({
  ...asIn(policy),
  kind: "upper-bound",
  domain: { evaluations: 3000 },
  bound: table.goal.valueOf(),
  additive: openBins(table),
  shown: { adversary: nineteenTwelfths.with({ n: 6 }) },
  policy,
  foil: harmonic,
  scenarios: [
    { adversary: nineteenTwelfths },
    { adversary: mediumLarge },
    { adversary: harmonicTight },
    { adversary: yao },
    { adversary: weibull.with({ n: 1000 }) },
  ],
});

const SON_OF_HARMONIC = {
  id: "son-of-harmonic",
  statement: "Son of Harmonic has the ratio 1.5813 (1.5815 in the abstract), plus its open bins",
  citation: HEYDRICH_VAN_STEE,
  bound: 1.5813,
};

function sonOfHarmonic(path: string): Claim<BinPacking> {
  const table = loadTable(path);
  if (table.framework !== "extreme" || table.goal.valueOf() !== SON_OF_HARMONIC.bound)
    throw new InputError(
      `${path}: this table is for the ratio ${table.goal}, and Son of Harmonic's is 1.5813.vp`,
    );
  return { ...withinTable(extremeHarmonic.with({ table: path }), table), ...SON_OF_HARMONIC };
}

const sizesUpTo = (capacity: number): UpperBound<BinPacking>["alphabet"] => ({
  setup: { capacity },
  moves: Array.from({ length: capacity }, (_, below) => ({ size: below + 1 })),
});

export const claims: Claim<BinPacking>[] = [
  {
    id: "yao",
    statement: "No online algorithm has an asymptotic ratio below 3/2",
    ...asIn(yao),
    kind: "lower-bound",
    bound: 3 / 2,
    tolerance: 0,
    adversary: yao,
    small: { adversary: yao.with({ n: 12 }), evaluations: 50_000 },
    shown: { adversary: yao.with({ n: 6 }) },
  },
  {
    id: "van-vliet",
    statement: "No online algorithm has an asymptotic ratio below 1.54014",
    ...asIn(vanVliet),
    kind: "lower-bound",
    bound: 1.54014,
    tolerance: 0,
    adversary: vanVliet.with({ n: 2 * 1806 }),
    small: { adversary: vanVliet.with({ n: 42, batches: 4 }), bound: FOUR_BATCHES },
  },
  {
    id: "balogh-bekesi-galambos",
    statement: "No online algorithm has an asymptotic ratio below 1.54037",
    ...asIn(baloghBekesiGalambos),
    kind: "lower-bound",
    bound: 1.54037,
    tolerance: 0,
    adversary: baloghBekesiGalambos.with({ n: 2 * 2058 }),
    small: { adversary: baloghBekesiGalambos.with({ n: 42, t: 2 }), bound: FOUR_BATCHES },
  },
  {
    id: "best-known-lower-bound",
    statement: "No online algorithm has an asymptotic ratio below 1.54278",
    ...asIn(branching),
    kind: "lower-bound",
    bound: 1.54278,
    tolerance: 1.54278 - forcedFor(4, 2058),
    adversary: branching,
    small: { adversary: branching.with({ n: 294, t: 3 }), bound: forcedFor(3, 294), evaluations: 100 },
    shown: { adversary: branching.with({ n: 42, t: 2 }) },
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
  {
    id: "first-fit-best-fit-floor",
    statement: "First Fit and Best Fit can use ⌊1.7·OPT⌋ bins at every optimum, here 74 for 44",
    ...asIn(dosaSgall),
    kind: "lower-bound",
    bound: 74 / 44,
    tolerance: 0,
    adversary: dosaSgall.with({ n: 44 }),
    shown: { adversary: dosaSgall.with({ n: 10 }) },
    policies: [firstFit, bestFit],
  },
  ...[firstFit, bestFit].map(
    (policy): Claim<BinPacking> => ({
      id: policy.name,
      statement: `${policy.name} uses at most 17/10 of the optimum, with no additive term`,
      citation: "Dósa and Sgall 2013, 2014",
      basis: "published",
      kind: "upper-bound",
      domain: {},
      bound: 17 / 10,
      policy,
      foil: worstFit,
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
    shown: { adversary: nextFitTight.with({ n: 40 }) },
    limit: { sizes: [20, 200, 2000], scenario: (n) => ({ adversary: nextFitTight.with({ n }) }) },
  },
  ...[nextFit, worstFit].map(
    (policy): Claim<BinPacking> => ({
      id: policy.name,
      statement: `${policy.name} uses at most twice the optimum`,
      ...asIn(policy),
      kind: "upper-bound",
      domain: {},
      bound: 2,
      policy,
      shown: { adversary: nextFitTight.with({ n: 40 }) },
      foil: harmonic,
      scenarios,
      alphabet: policy === nextFit ? sizesUpTo(20) : undefined,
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
    shown: { adversary: harmonicTight.with({ n: 12 }) },
  },
  {
    id: "harmonic",
    statement: "Harmonic with k = 12 uses at most 1.69264 times the optimum, plus 12 open bins",
    ...asIn(harmonic),
    kind: "upper-bound",
    domain: {},
    bound: 1 + 1 / 2 + 1 / 6 + 12 / (11 * 42),
    additive: () => 12,
    alphabet: { setup: { capacity: 84 }, moves: [1, 13, 29, 43].map((size) => ({ size })) },
    policy: harmonic,
    scenarios,
    foil: harmonic.with({ k: 2 }),
    shown: { adversary: harmonicTight.with({ n: 12 }) },
  },
  ...[...superHarmonics, extremeHarmonic].map(
    (policy): Claim<BinPacking> => ({
      id: policy.name,
      statement: `${policy.name} stays within the ratio of its table, plus its open bins (see also: hindsight verify ${policy.name})`,
      ...withinTable(policy, loadTable(policy.name)),
    }),
  ),
  {
    id: "nineteen-twelfths",
    statement: "No Super Harmonic algorithm has an asymptotic ratio below 19/12",
    ...asIn(nineteenTwelfths),
    kind: "lower-bound",
    bound: 19 / 12,
    tolerance: 0,
    adversary: nineteenTwelfths,
    policies: [harmonic, ...superHarmonics],
    shown: { adversary: nineteenTwelfths.with({ n: 12 }) },
  },
  {
    ...SON_OF_HARMONIC,
    basis: "published",
    kind: "quoted",
    reason:
      "Its table is the file 1.5813.vp of the authors' repository, github.com/sheydrich/ExtremeHarmonic",
    needs: { file: "1.5813.vp", claim: sonOfHarmonic },
  },
  {
    id: "extreme-harmonic-limit",
    statement: "No Extreme Harmonic algorithm has an asymptotic ratio below 1.5762",
    citation: HEYDRICH_VAN_STEE,
    basis: "published",
    kind: "quoted",
    bound: 1.5762,
    reason: "The abstract gives none of its inputs, and those in the authors' program come to only 1.5753",
  },
];
